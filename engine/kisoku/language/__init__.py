"""The rule language: grammar, types, closures and traces. It knows nothing of rulebooks."""
