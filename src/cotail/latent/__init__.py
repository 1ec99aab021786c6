"""Models driven by a hidden Gaussian AR(1): stochastic volatility and stochastic correlation."""
