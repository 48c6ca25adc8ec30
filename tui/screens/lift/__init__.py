"""The Lift tab: its drawings, map, path and questions."""
