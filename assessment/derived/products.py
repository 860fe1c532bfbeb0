from assessment.derived import ages, catch, conversions, lengths
from assessment.derived.product import Product

#: In the order in which they build on each other.
PRODUCTS: dict[str, Product] = {
    product.name: product for product in (catch.PRODUCT, lengths.PRODUCT, ages.PRODUCT, conversions.PRODUCT)
}
