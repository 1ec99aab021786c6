fernandez2008:
  label: Fernandez (2008)
  title: Copula-based measures of dependence structure in assets returns
  reference: V. Fernandez, Physica A 387, 2008
  subject: Size and power of the Poon–Rockinger–Tawn test
bouye2003:
  label: Bouyé (2003)
  title: Some applications of copulae to finance
  reference: E. Bouyé, doctoral thesis, City University London, 2003
  subject: Concordance, trivariate extremes, auto-concordance and c-quantiles
manner_segers2009:
  label: Manner and Segers (2009)
  title: Tails of correlation mixtures of elliptical copulas
  reference: H. Manner and J. Segers, Discussion Paper 0938, Institut de statistique, UCLouvain, 2009
  subject: Tails of correlation mixtures, and stochastic correlation
caillault_guegan2005:
  label: Caillault and Guégan (2005)
  title: "Empirical estimation of tail dependence using copulas: application to Asian markets"
  reference: C. Caillault and D. Guégan, Quantitative Finance 5, 2005
  subject: Naive estimators of tail dependence, and convex mixtures
hurlimann2004:
  label: Hürlimann (2004)
  title: Fitting bivariate cumulative returns with copulas
  reference: W. Hürlimann, Computational Statistics & Data Analysis 45, 2004
  subject: The linear Spearman copula, fitted by minimum χ²
