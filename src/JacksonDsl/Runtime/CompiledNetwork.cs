using System.ComponentModel;
using JacksonDsl.Definitions;
using JacksonDsl.Formatting;
using JacksonDsl.Model.Validation;
using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Terms;

namespace JacksonDsl;

/// <summary>For generated code: a network's definition, which serves everything that is not unrolled. It is read on first use.</summary>
/// <param name="text">The definition as the generator wrote it, or null for a network with build errors.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed partial class CompiledNetwork(string? text)
{
    private NetworkDefinition? _definition;

    private NetworkDefinition Definition =>
        _definition ??= DefinitionReader.Read(
            text
                ?? throw new InvalidOperationException(
                    "This network has errors, so it cannot be used. The JNET diagnostics of the build say what they are."
                )
        );

    /// <summary>The network with the given arguments.</summary>
    /// <param name="arguments">A value for each parameter, in declaration order.</param>
    /// <exception cref="ArgumentException">The arguments make the network invalid.</exception>
    public Network Model(double[] arguments) => Instantiate(arguments).Network!;

    private NetworkInstance Instantiate(double[] arguments)
    {
        ParameterDefinition[] parameters = Definition.Parameters;
        RequireFinite(arguments);
        NetworkInstance instance = Definition.Instantiate(arguments);
        if (instance.Network is not null)
        {
            return instance;
        }

        // The defaults passed the build's checks, so the cause is among the arguments that differ from them.
        Problem problem = instance.Errors[0];
        int[] causes =
        [
            .. new Tape(Definition.TermsOf(problem)).Parameters.Where(index =>
                arguments[index] != parameters[index].Default
            ),
        ];
        string values = Prose.List(
            causes.Select(index => $"{parameters[index].CodeName} = {Numbers.Precise(arguments[index])}")
        );
        throw causes.Length == 0
            ? new ArgumentException(problem.ToString())
            : new ArgumentException($"{problem} This follows from {values}.", parameters[causes[0]].CodeName);
    }

    private void RequireFinite(double[] arguments)
    {
        if (Array.FindIndex(arguments, argument => !Rounding.IsFinite(argument)) is var index and >= 0)
        {
            string name = Definition.Parameters[index].CodeName;
            throw new ArgumentException(
                $"{Problem.IdOf(Rule.ImpossibleValue)}: '{name}' is {Numbers.Precise(arguments[index])}. It must be a finite number.",
                name
            );
        }
    }
}
