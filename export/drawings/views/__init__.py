"""What is seen of a part, an assembly or a linkage, with hidden lines worked out."""
