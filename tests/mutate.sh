#!/usr/bin/env bash
# Mutation-tests the core's algebra, forms and audit with Stryker.NET, in a scratch clone of the last commit.
# Arguments go to Stryker. It needs: dotnet tool install --global dotnet-stryker
set -euo pipefail
clone=$(mktemp -d)
git clone --quiet "$(dirname "$0")/.." "$clone"
cd "$clone/src/Model.Core"

# Stryker instruments even the files that it does not test, which makes the kernels a hundred times slower.
git ls-files '*.cs' | grep -vE '^(Algebra|Covariance|Auditing)/[^/]+$' | xargs sed -i '1i // Stryker disable all'

cd ../../tests/Properties
dotnet build
# Each mutant runs the laws again, so they get fewer cases.
MGARCH_MOST_CASES=${MGARCH_MOST_CASES:-6} dotnet-stryker "$@"
