using JacksonDsl.Definitions;
using JacksonDsl.Methods;
using JacksonDsl.Methods.Open;

namespace JacksonDsl.Sensitivity;

/// <summary>The slopes of the response time: exact where a derivative is written, and numerical elsewhere.</summary>
internal sealed class Sensitivities
{
    private readonly NetworkDefinition _definition;
    private readonly NetworkInstance _instance;
    private readonly NetworkAnalysis _analysis;

    public Sensitivities(NetworkDefinition definition, NetworkInstance instance, NetworkAnalysis analysis)
    {
        if (!analysis.IsStable)
        {
            string overload = StabilityRules.Check(analysis).First().Message;
            throw new InvalidOperationException($"The response time is infinite, so it has no slope. {overload}");
        }

        _definition = definition;
        _instance = instance;
        _analysis = analysis;
    }

    public bool AreExact => ExactSlope.Support.Covers(_definition.Features);

    /// <summary>The derivative by a real parameter, per unit of its default. Steps and counts are held.</summary>
    public Slope Derivative(int parameter)
    {
        if (Direction.Support.FindRefusal(_definition.Features) is { } unknown)
        {
            return new(null, SlopeGap.NeedsSimulation, unknown);
        }

        var direction = new Direction(_definition, _instance, parameter);
        double slope;
        if (AreExact)
        {
            slope = new ExactSlope(_definition, _analysis, direction).Find();
        }
        else
        {
            var numerical = new NumericalSlope(_analysis, direction);
            slope = numerical.Find(SizeOf(parameter));
            if (numerical.Refusal is { } refusal)
            {
                return NeedsSimulation(parameter, refusal);
            }
        }

        if (double.IsNaN(slope))
        {
            string message =
                $"The response time has no slope by '{NameOf(parameter)}' here: with that parameter alone moved "
                + "either way, the network is invalid or unstable, or its response time jumps.";
            return new(null, SlopeGap.NoNeighbour, message);
        }

        return Slope.Of(slope);
    }

    /// <summary>The change in response time with a whole parameter one higher.</summary>
    public Slope EffectOfOneMore(int parameter)
    {
        double[] arguments = [.. _instance.Arguments];
        arguments[parameter]++;
        NetworkInstance next = _definition.Instantiate(arguments);
        if (next.Network is not { } network)
        {
            return new(null, SlopeGap.NoNeighbour, next.Errors[0].Message);
        }

        Approximation? requested = _analysis.Estimates?.Requested;
        if (MethodTable.FindRefusal(network, requested) is { } refusal)
        {
            return NeedsSimulation(parameter, refusal);
        }

        return Slope.Of(network.Analyze(requested).ResponseTime - _analysis.ResponseTime);
    }

    private string NameOf(int parameter) => _definition.Parameters[parameter].Name;

    /// <summary>A scale for steps in a parameter, which may be 0 now and by default.</summary>
    private double SizeOf(int parameter)
    {
        double[] sizes = [_instance.Arguments[parameter], _definition.Parameters[parameter].Default, 1];
        return Math.Abs(Array.Find(sizes, value => value != 0));
    }

    private Slope NeedsSimulation(int parameter, string refusal)
    {
        string message = $"The slope by '{NameOf(parameter)}' needs the network at another value of it. {refusal}";
        return new(null, SlopeGap.NeedsSimulation, message);
    }
}
