from drf_spectacular.views import SpectacularAPIView


class SchemaView(SpectacularAPIView):
    # It is open to anyone, and slow to work out.
    throttle_scope = "schema"

    def _get_version_parameter(self, request: object) -> None:
        """There is one version, and `?version=` would go unchecked into a header."""
