"""Assist's sentences, and what they share with the tools of language models."""
