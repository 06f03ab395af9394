#!/usr/bin/env bash
# Mutation-tests one area of the core with Stryker.NET, in a scratch clone of the last commit.
#   tests/mutate.sh algebra|forms|audit|forecasting|risk|diagnostics|inference|estimation [file ...]
# Files, such as Bekk.cs, narrow the area. The report goes to artifacts/mutation/<area>.
# MGARCH_CONCURRENCY sets how many mutants are tested at once; the default is 2.
# It needs: dotnet tool install --global dotnet-stryker
set -euo pipefail
area=${1:-}

# Each mutant runs its tests again, so an area gets only the quick ones that bear on it. They are named by their files.
case $area in
  algebra) folders=Algebra tests='Algebra/* Examples/Algebra/*' ;;
  forms) folders='Models Models/Variances Models/Recursions Models/Correlations Models/Search' tests='Examples/Models/Form*' ;;
  audit) folders='Auditing Auditing/Rounding' tests='Auditing/AuditLaws Examples/Auditing/Audit*' ;;
  forecasting) folders='Forecasting Forecasting/Paths' tests='Examples/Forecasting/*' ;;
  risk) folders=Risk tests='Examples/Risk/*' ;;
  diagnostics) folders='Diagnostics Data/Statistics' tests='Examples/Diagnostics/Diagnostic*' ;;
  inference) folders=Estimation/Inference tests='Examples/Estimation/Inference*' ;;
  estimation) folders='Estimation Estimation/Checks Estimation/Means Estimation/Likelihoods Estimation/Methods Estimation/Results
    Estimation/Options Estimation/Search Estimation/Search/Optimisation' tests='Examples/Estimation/Estimation*' ;;
  *) echo "Usage: $0 algebra|forms|audit|forecasting|risk|diagnostics|inference|estimation [file ...]" >&2; exit 2 ;;
esac
shift

root=$(cd "$(dirname "$0")/.." && pwd)
clone=$(mktemp -d)
trap 'rm -rf "$clone"' EXIT
git clone --quiet "$root" "$clone"
cd "$clone/src/Model.Core"

files=$(for folder in $folders; do
  for name in "${@:-*.cs}"; do compgen -G "$folder/$name" || true; done
done)
[[ $files ]] || { echo "The area $area has no such file: $*" >&2; exit 2; }

# Where a search starts at random is a heuristic, which is judged by the maxima that fits reach.
files=$(grep -v BekkStarts.cs <<< "$files")
perl -0pi -e 's{^ +(internal|public) .* (RandomStarts?|Draw)\((?s:.*?)\n(?=\n|\})}{// Stryker disable all\n$&// Stryker restore all\n}mg' $files

# Stryker instruments even the files that it does not test, which makes the kernels a hundred times slower.
git ls-files '*.cs' | grep -vxF "$files" | xargs sed -i '1i // Stryker disable all'

cd ../../tests/Properties
# Each mutant starts a test host, which would spend most of its time on discovering the laws of every form.
rm Forms.cs
set -f; patterns=$(printf '%s.cs ' $tests); set +f
filter=$(basename -a -s .cs $patterns | sed 's/.*/FullyQualifiedName~.&./' | paste -sd '|')
sed -i "/\"project\"/a \"test-case-filter\": \"$filter\"," stryker-config.json
# On a busy machine Stryker's own `dotnet --info` outlasts its default wait.
export DOTNET_INFO_WAIT_TIME=120000
# A test host lives for seconds, too briefly for recompiling its hot methods to pay.
export DOTNET_TieredPGO=0 DOTNET_TC_CallCountThreshold=2000 DOTNET_gcConcurrent=0
export MGARCH_MOST_CASES=${MGARCH_MOST_CASES:-6} RunAnalyzers=false
nice dotnet build
nice dotnet-stryker $(printf -- '--mutate %s ' $files) --concurrency "${MGARCH_CONCURRENCY:-2}" \
  --output "$root/artifacts/mutation/$area"
