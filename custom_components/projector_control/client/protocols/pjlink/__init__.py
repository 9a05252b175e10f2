"""PJLink, the standard that most makers' network projectors share."""
