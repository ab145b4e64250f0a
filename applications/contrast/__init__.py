"""What each dependency of the source becomes in the target, counted from the links."""
