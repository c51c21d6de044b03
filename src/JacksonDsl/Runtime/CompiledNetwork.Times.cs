using JacksonDsl.Model;
using JacksonDsl.Runtime;

namespace JacksonDsl;

// The distribution of the time from entry to exit, where straight-line code has found the network valid and stable.
public sealed partial class CompiledNetwork
{
    private ThreadLocal<JourneyWorkspace>? _workspaces;

    private JourneyWorkspace Workspace => (_workspaces ??= NewWorkspaces()).Value!;

    /// <summary>The time from entry to exit that is not exceeded with the given probability.</summary>
    /// <param name="arguments">A value for each parameter, in declaration order.</param>
    /// <param name="p">A probability from 0 up to, but not including, 1.</param>
    public double ResponseTimeQuantile(ReadOnlySpan<double> arguments, double p)
    {
        double level = Argument.QuantileLevel(p, nameof(p));
        double? quantile = Workspace.Load(arguments)?.TryFindQuantile(level, CancellationToken.None);
        return quantile ?? Analyze(arguments).ResponseTimeQuantile(p);
    }

    /// <summary>The chance that a job takes at most this long from entry to exit.</summary>
    /// <param name="arguments">A value for each parameter, in declaration order.</param>
    /// <param name="t">The time.</param>
    public double ResponseTimeCdf(ReadOnlySpan<double> arguments, double t)
    {
        double? above = Workspace.Load(arguments)?.TryFindAbove(t, CancellationToken.None);
        return 1 - above ?? Analyze(arguments).ResponseTimeCdf(t);
    }

    private ThreadLocal<JourneyWorkspace> NewWorkspaces() => new(() => new JourneyWorkspace(Definition));
}
