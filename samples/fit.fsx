// Fits DCC with GJR margins and fat tails to four stock indices. After `dotnet pack -o artifacts/feed`, from the repository's root:
//   RestoreAdditionalProjectSources=$PWD/artifacts/feed dotnet fsi samples/fit.fsx
#r "nuget: Mgarch, 0.1.0"
#r "nuget: Mgarch.Files, 0.1.0"

open Mgarch
open Mgarch.Files

let returns = Table.Read(__SOURCE_DIRECTORY__ + "/eustocks.csv").LogReturns().InPercent()
let model = Model(Mean.Constant(), Variance.Dcc(margins = Variance.Gjr()), Distribution.StudentT)
let fit = model.Fit(returns, FitOptions(StartUp = StartUp.First))

printfn $"{fit.Summary()}"

for p in fit.Parameters |> Seq.filter (fun p -> p.Name.StartsWith "gamma") do
    match Option.ofNullable p.StandardError with
    | Some error -> printfn $"{p.Name} = %.3f{p.Estimate} ± %.3f{error}"
    | None -> printfn $"{p.Name} = %.3f{p.Estimate}"

for step in fit.Forecast(horizon = 5).Steps do
    printfn $"Day {step.Step}: the DAX's volatility is %.2f{sqrt step.Covariance[0, 0]}%%"
