from drf_spectacular.views import SpectacularAPIView


class SchemaView(SpectacularAPIView):
    # It is open to anyone, and slow to work out.
    throttle_scope = "schema"
