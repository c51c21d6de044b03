using JacksonDsl.Numerics;

namespace JacksonDsl.Methods.Classes.Closed;

/// <summary>
/// Schweitzer's equations for one population: a job finds a queue's mean jobs, less its own part of its chain's, plus a
/// given correction. Plain rounds need about as many rounds as there are jobs, so this takes Newton's steps in the
/// logarithms, damped in proportion to the residual.
/// </summary>
internal sealed class MeanValueEquations(MeanValueModel model, int[] populations, double[] corrections, double[] jobs)
{
    private const double Settled = 1e-12;
    private const int MostSteps = 2_000;
    private const double LongestStep = 2;

    /// <summary>After each so many steps the damping is that much stronger, which ends any swing.</summary>
    private const double PatientSteps = 30;

    /// <summary>Keeps the step finite where more jobs shorten a visit.</summary>
    private const double LeastElasticity = -0.5;

    /// <summary>For each stop, the jobs that Little's law gives.</summary>
    private readonly double[] _implied = new double[jobs.Length];

    /// <summary>For each stop, the logarithm of those over the jobs assumed.</summary>
    private readonly double[] _residuals = new double[jobs.Length];

    /// <summary>For each stop, the relative growth of its time with the jobs found.</summary>
    private readonly double[] _growths = new double[jobs.Length];

    /// <summary>For each stop, the mean jobs of its chain there. It starts as a guess.</summary>
    public double[] Jobs => jobs;

    public double[] Throughputs { get; } = new double[populations.Length];

    /// <summary>About how many arithmetic steps one of Newton's takes.</summary>
    public static double StepCost(ChainGroup group)
    {
        double stops = group.Queues.Sum(queue => (double)queue.Visitors.Length);
        double meetings = group.Queues.Sum(queue => Math.Pow(queue.Visitors.Length, 2));
        return 80 * stops + 2 * meetings + Math.Pow(group.Chains.Length, 3) / 2;
    }

    public bool TrySolve(CancellationToken cancellation)
    {
        for (int step = 0; step < MostSteps; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            double residual = Evaluate();
            if (!(residual > Settled) || double.IsInfinity(residual))
            {
                return residual <= Settled;
            }

            Step(damping: residual * (1 + step / PatientSteps));
        }

        return false;
    }

    /// <summary>The closed load on a queue, over its capacity.</summary>
    public double LoadAt(int queue)
    {
        double load = 0;
        for (int stop = model.FirstStop(queue); stop < model.EndStop(queue); stop++)
        {
            load += Throughputs[model.Chains[stop]] * model.Demands[stop];
        }

        return load;
    }

    /// <summary>The mean closed jobs at a queue, and the most that there can be.</summary>
    public (double Mean, int Most) JobsAt(int queue)
    {
        double mean = 0;
        int most = 0;
        for (int stop = model.FirstStop(queue); stop < model.EndStop(queue); stop++)
        {
            mean += jobs[stop];
            most += populations[model.Chains[stop]];
        }

        return (mean, most);
    }

    /// <summary>
    /// A chain that keeps most of its jobs at a queue steadies their number. This many jobs that never leave, with all
    /// the others alike, would steady it as much.
    /// </summary>
    public double SettledAt(int queue)
    {
        (double mean, int most) = JobsAt(queue);
        double spread = 0;
        double absences = 0;
        for (int stop = model.FirstStop(queue); stop < model.EndStop(queue); stop++)
        {
            int population = populations[model.Chains[stop]];
            spread += population * Math.Pow(ShareAt(stop) - mean / most, 2);
            absences += population * Math.Pow(1 - ShareAt(stop), 2);
        }

        return absences > 0 ? Math.Min(mean, most * spread / absences) : 0;
    }

    /// <summary>The part of its chain that is at a stop.</summary>
    public double ShareAt(int stop) => jobs[stop] / PopulationAt(stop);

    /// <summary>A chain without jobs has none at any stop, whatever they are divided by.</summary>
    private int PopulationAt(int stop) => Math.Max(1, populations[model.Chains[stop]]);

    /// <summary>Returns the largest residual.</summary>
    private double Evaluate()
    {
        double[] cycles = [.. model.Delays];
        for (int queue = 0; queue < model.QueueCount; queue++)
        {
            FindTimes(queue, cycles);
        }

        for (int chain = 0; chain < cycles.Length; chain++)
        {
            Throughputs[chain] = populations[chain] / cycles[chain];
        }

        double largest = 0;
        for (int stop = 0; stop < jobs.Length; stop++)
        {
            _implied[stop] *= Throughputs[model.Chains[stop]];
            _residuals[stop] = populations[model.Chains[stop]] > 0 ? Math.Log(_implied[stop] / jobs[stop]) : 0;
            largest = Math.Max(largest, Math.Abs(_residuals[stop]));
        }

        return largest;
    }

    private void FindTimes(int queue, double[] cycles)
    {
        (double present, int population) = JobsAt(queue);
        ArrivalCurve curve = model.CurveOf(queue, settled: 0, others: Math.Max(0, population - 1));
        for (int stop = model.FirstStop(queue); stop < model.EndStop(queue); stop++)
        {
            double found = present - ShareAt(stop) + corrections[stop];
            double stay = curve.StayAt(found, out double slope);
            _growths[stop] = slope / stay;
            _implied[stop] = model.Demands[stop] * stay;
            cycles[model.Chains[stop]] += _implied[stop];
        }
    }

    /// <summary>Eliminates the stops and then the queues, which leaves an equation for each chain.</summary>
    private void Step(double damping)
    {
        double[] gains = new double[jobs.Length];
        for (int stop = 0; stop < gains.Length; stop++)
        {
            gains[stop] = 1 / (1 + damping + Math.Max(LeastElasticity, _growths[stop] * ShareAt(stop)));
        }

        double[,] matrix = new double[populations.Length, populations.Length];
        double[] rightSide = new double[populations.Length];
        for (int chain = 0; chain < rightSide.Length; chain++)
        {
            matrix[chain, chain] = 1;
        }

        for (int queue = 0; queue < model.QueueCount; queue++)
        {
            Eliminate(queue, gains, matrix, rightSide);
        }

        double[] speedUps = Dense.Solve(matrix, rightSide);
        for (int queue = 0; queue < model.QueueCount; queue++)
        {
            double added = JobsAdded(queue, gains, speedUps) / PivotOf(queue, gains);
            for (int stop = model.FirstStop(queue); stop < model.EndStop(queue); stop++)
            {
                double change =
                    gains[stop] * (_residuals[stop] + _growths[stop] * added + speedUps[model.Chains[stop]]);
                jobs[stop] *= Math.Exp(Math.Max(-LongestStep, Math.Min(LongestStep, change)));
            }
        }
    }

    private void Eliminate(int queue, double[] gains, double[,] matrix, double[] rightSide)
    {
        int first = model.FirstStop(queue);
        int end = model.EndStop(queue);
        int[] chains = model.Chains;
        double pivot = PivotOf(queue, gains);
        double added = JobsAdded(queue, gains, speedUps: null);
        for (int stop = first; stop < end; stop++)
        {
            int chain = chains[stop];
            double slowing = _growths[stop] * _implied[stop] / PopulationAt(stop);
            double own = gains[stop] * ShareAt(stop);
            double coupling = slowing * (1 - own * _growths[stop]) / pivot;
            matrix[chain, chain] -= slowing * own;
            rightSide[chain] += slowing * own * _residuals[stop] - coupling * added;
            for (int other = first; other < end; other++)
            {
                matrix[chain, chains[other]] += coupling * jobs[other] * gains[other];
            }
        }
    }

    /// <summary>1 less the jobs that one more at a queue holds up there, at fixed throughputs.</summary>
    private double PivotOf(int queue, double[] gains)
    {
        double pivot = 1;
        for (int stop = model.FirstStop(queue); stop < model.EndStop(queue); stop++)
        {
            pivot -= jobs[stop] * gains[stop] * _growths[stop];
        }

        return Math.Abs(pivot) < Settled ? Settled : pivot;
    }

    /// <summary>What a step adds to a queue's jobs, before those hold up others.</summary>
    private double JobsAdded(int queue, double[] gains, double[]? speedUps)
    {
        double added = 0;
        for (int stop = model.FirstStop(queue); stop < model.EndStop(queue); stop++)
        {
            added += jobs[stop] * gains[stop] * (_residuals[stop] + (speedUps?[model.Chains[stop]] ?? 0));
        }

        return added;
    }
}
