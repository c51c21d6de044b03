using JacksonDsl.Definitions;
using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Queues;
using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Compiler.Lowering;

/// <summary>A node's own values as steps, with the guards under which they are valid.</summary>
internal sealed class StationLowering(NetworkDefinition definition, StepList steps)
{
    public void RequireScv(int node) => steps.RequireBetween(definition.Stations[node].Scv, 0, double.MaxValue);

    /// <summary>The service time that one job needs at a pool or at infinite servers, over all its visits.</summary>
    public Linear Work(int node, Linear visits)
    {
        StationDefinition station = definition.Stations[node];
        RequireScv(node);
        steps.RequireBetween(station.Values[0], ServiceRates.Smallest, ServiceRates.Largest);
        Linear given = Linear.Of(station.Values[0]);
        return station.Form == ServiceForm.Time ? steps.Multiply(visits, given) : steps.Divide(visits, given);
    }

    /// <summary>Guards a whole number from 1 to the limit, and returns it.</summary>
    public Term RequireCount(Term count, int limit)
    {
        if (count.IsConstant)
        {
            count = steps.Terms.Constant(Rounding.SnapToWhole(count.Value));
        }

        steps.RequireBetween(count, 1, limit);
        bool isWholeParameter = count.Op == Op.Parameter && definition.Parameters[count.Index].IsWhole;
        if (!isWholeParameter)
        {
            steps.Require(count, GuardKind.Whole);
        }

        return count;
    }
}
