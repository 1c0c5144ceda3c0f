"""From lines and tags to a layer of road links."""
