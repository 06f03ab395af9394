# Fits with whichever peers are installed. Each argument is PACKAGE=FILE or PACKAGE.MODEL=FILE, where the file holds returns under a header.
# For each it prints the seconds of a warm fit and the estimates, or NA if the package is missing or fails.
# With --windows first, the mean is zero and the first variance is the sample's, which is how maxima are compared.
args <- commandArgs(trailingOnly = TRUE)
windows <- args[1] == "--windows"
margin <- function(...) rugarch::ugarchspec(mean.model = list(armaOrder = c(0, 0), include.mean = !windows), ...)

fits <- list(
  tseries = function(y) c(mean(y), coef(tseries::garch(y[, 1] - mean(y), trace = FALSE))),
  fGarch = function(y) fGarch::garchFit(~ garch(1, 1), y[, 1], trace = FALSE)@fit$coef,
  rugarch = function(y) rugarch::coef(rugarch::ugarchfit(margin(), y[, 1])),
  rugarch.aparch = function(y) rugarch::coef(rugarch::ugarchfit(margin(variance.model = list(model = "apARCH")), y[, 1])),
  rugarch.sstd = function(y) rugarch::coef(rugarch::ugarchfit(margin(distribution.model = "sstd"), y[, 1])),
  rmgarch = function(y) {
    margins <- rugarch::multispec(replicate(ncol(y), margin()))
    # The hybrid solver is the default one, with others to fall back on. Without them a single hard margin stops the fit.
    first <- rugarch::multifit(margins, y, solver = "hybrid")
    rugarch::coef(rmgarch::dccfit(rmgarch::dccspec(margins), y, fit = first))
  },
  BEKKs = function(y) {
    centre <- if (windows) NULL else colMeans(y)
    fit <- BEKKs::bekk_fit(BEKKs::bekk_spec(), if (windows) y else sweep(y, 2, centre), max_iter = 200)
    # The package's A and G are the transposes of ours, so its columns are our rows.
    intercept <- if (all(fit$C0[upper.tri(fit$C0)] == 0)) fit$C0 else t(fit$C0)
    c(centre, intercept[lower.tri(intercept, diag = TRUE)], fit$A, fit$G)
  })

for (job in strsplit(args[args != "--windows"], "=")) {
  y <- as.matrix(read.csv(job[2]))
  fit <- fits[[job[1]]]
  line <- tryCatch(suppressWarnings(suppressMessages({
    library(sub("[.].*", "", job[1]), character.only = TRUE)
    if (!windows) fit(y[1:300, seq_len(min(2, ncol(y))), drop = FALSE])
    runs <- if (windows || ncol(y) > 1) 1 else 50
    seconds <- system.time(for (run in seq_len(runs)) estimates <- fit(y))[["elapsed"]] / runs
    if (length(estimates) == 0) "NA" else paste(sprintf("%.17g", c(seconds, estimates)), collapse = " ")
  })), error = function(failure) { message(job[1], ": ", conditionMessage(failure)); "NA" })
  cat("\nresult", line, "\n")
}
