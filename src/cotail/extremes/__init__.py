"""Joint extremes: block maxima, trivariate extreme-value copulas and stress scenarios."""
