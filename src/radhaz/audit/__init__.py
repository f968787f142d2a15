"""An old exhibit's figures against the right ones, and the mistakes that explain them."""
