"""Files that come out as they went in, but for some ranges of their texts."""
