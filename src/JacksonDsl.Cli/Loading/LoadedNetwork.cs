using JacksonDsl.Cli.Hosting;
using JacksonDsl.Compiler;
using JacksonDsl.Compiler.Binding;
using JacksonDsl.Compiler.Checks;
using JacksonDsl.Definitions;

namespace JacksonDsl.Cli.Loading;

/// <summary>A bound file, and the options that refer to things in it.</summary>
internal sealed class LoadedNetwork
{
    /// <param name="file">The file.</param>
    /// <param name="settings">The <c>--set</c> options.</param>
    public LoadedNetwork(InputFile file, IEnumerable<string> settings)
    {
        File = file with { Diagnostics = file.Compilation.Bound.Diagnostics };
        Arguments = Definition.Defaults;

        // Errors in the file could make the options look wrong.
        if (Bound.IsBroken)
        {
            return;
        }

        foreach (string setting in settings)
        {
            (int parameter, string value) = Claim("--set", setting, "traffic=150");
            Arguments[parameter] = Read("--set", setting, reader => reader.ReadArgument(value, parameter));
        }
    }

    /// <summary>The file, with the diagnostics of binding or of the last check.</summary>
    public InputFile File { get; private set; }

    public BoundNetwork Bound => Compilation.Bound;

    public NetworkDefinition Definition => Bound.Definition;

    /// <summary>A value for each parameter, in the unit of its default.</summary>
    public double[] Arguments { get; }

    /// <summary>The parameters that the command line gives values to.</summary>
    public HashSet<int> Given { get; } = [];

    public bool HasErrors => File.Diagnostics.HasErrors;

    private Compilation Compilation => File.Compilation;

    /// <summary>
    /// Runs the build's checks at the arguments, and returns the analysis if the network is valid there.
    /// </summary>
    public Lazy<NetworkAnalysis>? Check(Approximation? approximation = null) =>
        Keep(Compilation.Check(Arguments, approximation)).Analysis;

    /// <summary>Runs the checks that need no solving, and returns the network if it passes them.</summary>
    public Network? Validate() => Keep(Compilation.Validate(Arguments)).Network;

    /// <summary>
    /// The checks for a command that will vary some parameters. Returns whether the file passes them.
    /// </summary>
    public bool CheckWhateverTheValuesOf(IEnumerable<int> parameters)
    {
        File = File with { Diagnostics = Compilation.CheckWhateverTheValuesOf(parameters, Arguments) };
        return !HasErrors;
    }

    /// <summary>Splits <c>name=value</c>, and finds the parameter, which may be given only once.</summary>
    public (int Parameter, string Value) Claim(string option, string assignment, string example)
    {
        if (assignment.Split('=', 2) is not [var written, var value])
        {
            throw new UsageException(
                $"{option} {assignment}: Write a parameter, '=' and its value, as in '{option} {example}'."
            );
        }

        (int index, string name) = Read(option, assignment, reader => reader.ReadParameter(written));
        if (!Given.Add(index))
        {
            throw new UsageException($"{option} {assignment}: '{name}' is given a value twice.");
        }

        return (index, value);
    }

    /// <summary>Reads some of an option's text in the language of the file. An error is a usage error.</summary>
    public T Read<T>(string option, string text, Func<OptionReader, T> read)
    {
        try
        {
            return read(Compilation.Options);
        }
        catch (OptionException error)
        {
            throw new UsageException($"{option} {text}: {error.Message}");
        }
    }

    private CheckResult Keep(CheckResult result)
    {
        File = File with { Diagnostics = result.Diagnostics };
        return result;
    }
}
