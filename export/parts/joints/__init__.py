"""The joints. Each kind sizes its pin, says what it needs of the links on it, and builds itself."""
