test_that("programs written for the release 7c279f5 still work", {
  record <- test_path("release-7c279f5.txt")
  promised <- released_promises(record)
  found <- released_results(record)
  for (call in names(promised)) {
    expect_gt(length(promised[[call]]), 0)
    expect_identical(setdiff(promised[[call]], found[[call]]), character(), label = call)
  }
})
