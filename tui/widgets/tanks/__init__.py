"""Pictures of the tanks and holds: the plan by deck level, a cross-section and the side view."""
