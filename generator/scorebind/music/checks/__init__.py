"""Finds the faults in the music, which no schema can see."""
