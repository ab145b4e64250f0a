"""The method of Ozdowska and Claveau (2005)."""
