"""Strict simulated projectors on real sockets and ptys.

The tables here are a second transcription of the manuals, made without sight of
the client's, so that the two can disagree. All timing uses the event loop's
clock, which tests replace.
"""
