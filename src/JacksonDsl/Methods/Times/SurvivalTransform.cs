using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Methods.Times;

/// <summary>
/// The Laplace transform of P(journey > t), at a vector of points at once. It is the mean time in the network of a job
/// that is also taken out at the rate s, so it solves the traffic equations with complex routes.
/// </summary>
internal sealed class SurvivalTransform(JourneyModel model, WholePlan plan)
{
    private readonly Stay[] _stays = new Stay[model.Visits.Length];
    private readonly Row[] _rows = new Row[model.Visits.Length];
    private readonly ComplexLanes[] _edges = new ComplexLanes[plan.Elimination.EdgeCount];

    /// <param name="s">The points, with positive real parts.</param>
    /// <param name="perUnit">What turns the model's times into the unit of the points.</param>
    public ComplexLanes At(ComplexLanes s, double perUnit)
    {
        ComplexLanes total = FindStays(s, perUnit);
        FillRows(s);
        EliminationPlan elimination = plan.Elimination;
        for (int step = 0; step < elimination.StepCount; step++)
        {
            total += Eliminate(elimination.StepAt(step));
        }

        return total;
    }

    /// <summary>Returns the time of the first visit.</summary>
    private ComplexLanes FindStays(ComplexLanes s, double perUnit)
    {
        ComplexLanes first = default;
        for (int node = 0; node < _stays.Length; node++)
        {
            ref readonly Visit visit = ref model.Visits[node];
            double service = visit.ServiceTime * perUnit;
            double wait = visit.MeanWait * perUnit;
            ComplexLanes served = (1 + service * s).Reciprocal();
            ComplexLanes plainWait = wait * (1 + visit.PlainWait * perUnit * s).Reciprocal();
            ComplexLanes longWait = default;
            if (visit.LongWait > 0)
            {
                longWait = wait * (1 + visit.LongWait * perUnit * s).Reciprocal();
            }

            ComplexLanes plain = served * (service + plainWait);
            _stays[node].Plain = plain;
            _stays[node].ChangeIfLong = served * (longWait - plainWait);
            _rows[node].Inflow = model.Entries[node] * (1 - s * plain);
            first += model.Entries[node] * plain;
        }

        return first;
    }

    /// <summary>A row is for a job that leaves a node, and takes in the whole of its next visit.</summary>
    private void FillRows(ComplexLanes s)
    {
        Array.Clear(_edges, 0, _edges.Length);
        Route[] routes = model.Topology.Routes;
        double[] probabilities = model.Routing.Probabilities;
        for (int node = 0; node < _rows.Length; node++)
        {
            ComplexLanes time = default;
            ComplexLanes gone = model.Routing.Exits[node] + default(ComplexLanes);
            foreach (int route in model.Topology.Rows[node])
            {
                int target = routes[route].To;
                if (target == Route.Exit)
                {
                    continue;
                }

                ref readonly Stay stay = ref _stays[target];
                ComplexLanes next = probabilities[route] * (stay.Plain + model.LongShares[route] * stay.ChangeIfLong);
                ComplexLanes takenOut = s * next;
                time += next;
                gone += takenOut;
                if (target != node)
                {
                    _edges[plan.EdgeOfRoute[route]] = probabilities[route] - takenOut;
                }
            }

            _rows[node].Time = time;
            _rows[node].Gone = gone;
        }
    }

    /// <summary>Returns the time that the new jobs which have reached the node spend on its row.</summary>
    private ComplexLanes Eliminate(EliminationStep step)
    {
        EliminationPlan elimination = plan.Elimination;
        ComplexLanes[] edges = _edges;
        ref readonly Row row = ref _rows[step.Node];
        ComplexLanes pivot = row.Gone;
        foreach (int edge in step.Outgoing)
        {
            pivot += edges[edge];
        }

        ComplexLanes passes = pivot.Reciprocal();
        ComplexLanes flow = row.Inflow * passes;
        foreach (int edge in step.Outgoing)
        {
            _rows[elimination.EndOf(edge)].Inflow += flow * edges[edge];
        }

        int update = 0;
        foreach (int inward in step.Incoming)
        {
            ComplexLanes visits = edges[inward] * passes;
            ref Row feeder = ref _rows[elimination.StartOf(inward)];
            feeder.Time += visits * row.Time;
            feeder.Gone += visits * row.Gone;
            foreach (int onward in step.Outgoing)
            {
                int edge = step.Bypasses[update];
                update++;
                if (edge != EliminationPlan.SelfLoop)
                {
                    edges[edge] += visits * edges[onward];
                }
            }
        }

        return flow * row.Time;
    }

    /// <summary>The time of a visit, until it ends or the job is taken out.</summary>
    private struct Stay
    {
        public ComplexLanes Plain;

        /// <summary>The change if all of the mean wait came as long waits.</summary>
        public ComplexLanes ChangeIfLong;
    }

    private struct Row
    {
        /// <summary>The new jobs that get here by way of eliminated nodes alone.</summary>
        public ComplexLanes Inflow;

        /// <summary>The time until the job leaves a node that is not eliminated, or is gone.</summary>
        public ComplexLanes Time;

        /// <summary>The chance that it exits or is taken out first.</summary>
        public ComplexLanes Gone;
    }
}
