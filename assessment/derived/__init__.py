"""The tables worked out from a stock's accepted records. `products.PRODUCTS` lists them."""
