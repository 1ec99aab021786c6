"""`cotail analyze`: the five papers' methods on a user's own returns.

`study` computes, `wording` says what the numbers support, and `output` writes them down.
"""
