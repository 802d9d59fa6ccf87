"""The CadQuery plugin."""
