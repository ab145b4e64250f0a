"""Turn text into sentences, tokens and dependency trees."""
