"""Writers that turn finished sheets into DXF and PDF files."""
