using JacksonDsl.Definitions;
using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Queues;
using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Compiler.Lowering;

/// <summary>A node's own values as steps, with the guards under which they are valid.</summary>
internal sealed class StationLowering(NetworkDefinition definition, StepList steps)
{
    /// <summary>The mean service time; 0 for a state-dependent node, which has none.</summary>
    public static Term TimeOf(StationDefinition station, TermPool terms) =>
        station.Form switch
        {
            ServiceForm.Time => station.Values[0],
            ServiceForm.Rate => terms.Divide(terms.One, station.Values[0]),
            _ => terms.Zero,
        };

    /// <summary>Guards the scv and the speed. State-dependent rates are checked as they are summed.</summary>
    public void RequireService(StationDefinition station)
    {
        steps.RequireBetween(station.Scv, 0, double.MaxValue);
        if (!station.IsStateDependent)
        {
            steps.RequireBetween(station.Values[0], ServiceRates.Smallest, ServiceRates.Largest);
        }
    }

    /// <summary>The service time that one job needs at a pool or at infinite servers, over all its visits.</summary>
    public Linear Work(StationDefinition station, Linear visits)
    {
        RequireService(station);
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
