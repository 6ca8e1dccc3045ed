"""What `scorebind show` tells about one version of a format."""
