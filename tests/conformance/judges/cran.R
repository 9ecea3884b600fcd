# Answers the questions of __init__.py, which are all of one task, with R's package_version.
questions <- strsplit(paste0(readLines("stdin"), "\t"), "\t")
field <- function(index) vapply(questions, `[`, "", index)

# A number that is too large for R becomes NA, with a warning.
is_valid <- function(texts) {
  numbers <- unclass(suppressWarnings(package_version(texts, strict = FALSE)))
  lengths(numbers) > 0 & !vapply(numbers, anyNA, NA)
}

compare <- function(a, b) {
  answers <- rep(NA, length(a))
  known <- is_valid(a) & is_valid(b)
  a <- package_version(a[known])
  b <- package_version(b[known])
  answers[known] <- (a > b) - (a < b)
  answers
}

# As R checks a dependency: it calls the operator by its name.
satisfies <- function(versions, ranges) {
  clauses <- strsplit(ranges, ", *")
  case <- rep(seq_along(clauses), lengths(clauses))
  operators <- sub(" .*", "", unlist(clauses))
  bounds <- sub(".* ", "", unlist(clauses))
  holds <- rep(NA, length(case))
  for (operator in unique(operators)) {
    at <- operators == operator & is_valid(bounds)
    holds[at] <- do.call(operator, list(package_version(versions[case[at]]), package_version(bounds[at])))
  }
  tapply(holds, case, min)
}

answers <- switch(questions[[1]][1],
  valid = is_valid(field(2)),
  compare = compare(field(2), field(3)),
  match = satisfies(field(2), field(3))
)
writeLines(ifelse(is.na(answers), "null", as.character(as.integer(answers))))
