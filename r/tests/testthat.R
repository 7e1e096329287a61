library(testthat)
library(volens)

test_check("volens")
