# Passes ctest's output on, but for its list of tests that "did not run", and ends with one line.
/^The following tests did not run/ { in_list = 1 }
/^The following tests FAILED/ { in_list = 0 }
/^ctest failed$/ { broken = 1; next }
/^ *[0-9]+\/[0-9]+ Test +#/ {
    if (/ Passed /) passed++
    else if (/\*\*\*Skipped/) { skipped++; names = names " " $4 }
    else failed++
}
!in_list { print; fflush() }
END {
    printf "%d passed, %d failed, %d skipped", passed, failed, skipped
    if (skipped)
        printf " in part:%s. They need Chromium, or tests/run -DCFA_TEST_DATA=DIR; see docs/development.md", names
    print ""
    exit broken || failed || !passed
}
