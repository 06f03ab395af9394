using System.CommandLine;
using Mgarch.Files;

namespace Mgarch.Cli;

/// <summary>Checks on what a command line says, so that nothing on it is silently ignored.</summary>
internal static class Given
{
    public static bool Has(this ParseResult line, Option option) => line.GetResult(option) is { Implicit: false };

    /// <summary>Refuses the first of these options that was given. The reason continues "--option does not apply".</summary>
    public static void Refuse(this ParseResult line, IEnumerable<Option> options, string reason)
    {
        if (options.FirstOrDefault(line.Has) is { } option)
            throw new UsageException($"{option.Name} does not apply {reason}");
    }

    /// <summary>One output would silently replace the other.</summary>
    public static void RefuseSameFile(params (Option Option, OutputFile? File)[] outputs)
    {
        foreach (var (k, first) in outputs.Index())
            if (Array.Find(outputs[(k + 1)..], later => first.File?.IsSameAs(later.File) == true).Option is { } second)
                throw new UsageException($"{first.Option.Name} and {second.Name} name the same file. Give each its own.");
    }

    /// <summary>The parser hands a mistyped option over as a file's name.</summary>
    public static void RefuseUnknownOptions(this ParseResult line, string[] words)
    {
        if (Array.Find(words, word => word is ['-', _, ..] && !File.Exists(word)) is { } unknown)
            throw new UsageException($"There is no option {unknown}. {line.SeeHelp()}");
    }

    public static string SeeHelp(this ParseResult line) => $"See 'mgarch {line.CommandResult.Command.Name} --help'.";

    /// <summary>a, b or c.</summary>
    public static string Alternatives(IEnumerable<string> names) =>
        names.ToArray() is [_, _, ..] all ? $"{string.Join(", ", all[..^1])} or {all[^1]}" : names.Single();
}
