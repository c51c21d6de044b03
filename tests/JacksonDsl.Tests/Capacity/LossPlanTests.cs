using JacksonDsl.Definitions;
using JacksonDsl.Methods;
using JacksonDsl.Numerics.Terms;
using JacksonDsl.Planning;
using JacksonDsl.Queries;
using JacksonDsl.Sensitivity;

namespace JacksonDsl.Tests.Capacity;

/// <summary>Plans with losses and their bounds, against a search that solves every point.</summary>
public class LossPlanTests
{
    private const string Choices = """
        network N
        param a = 2, whole, choose = 1..4
        param b = 2, whole, choose = 1..4
        param k = 2, whole, choose = 0..4

        """;

    private const string Limiter = """
        network N
        param permits = 32, choose = 1..200
        param queue = 32, choose = 0..200
        node Limiter: time = 80ms, servers = permits, queueLimit = queue
        source -> Limiter: 300/s
        require lossProbability < 0.1%
        require quantile(Limiter.waitTime, 99%) < 100ms
        minimize 100 * permits + queue
        """;

    private static readonly string[] Asked =
    [
        "lossProbability",
        "throughput",
        "responseTime",
        "meanJobs",
        "A.abandonProbability",
        "A.lossProbability",
        "quantile(A.waitTime, 90%)",
        "probability(A.responseTime <= 1)",
        "quantile(responseTime, 90%)",
        "probability(A.jobs > 2)",
        .. from figure in Figures.OfNode where !figure.IsFlag select $"A.{figure.Name}",
    ];

    public static TheoryData<string> Networks =>
        [
            "node A: time = 1, servers = a, queueLimit = k\nsource -> A: b",
            "node A: time = b / 2, servers = a, patience = 0.3 + k\nsource -> A: 3",
            "node A: rate = 1, servers = a, queueLimit = k, patience = 2 / b\nsource -> A: 2",
            "node F: time = 0.6, servers = b\nnode A: time = 1, servers = a, queueLimit = k\n"
                + "source -> F: 3\nF -> A: 0.7",
            "node F: time = 1, servers = b, patience = 1\nnode A: time = 0.5, servers = a, queueLimit = k\n"
                + "source -> F: k + 1\nsource -> A: 3",
            "class X\nclass Y\nnode F: time = 0.3, servers = b\nnode A: time = 1, servers = a, queueLimit = 3\n"
                + "source -> F[X]: k\nsource -> A[Y]: 1\nF -> A: 0.5",
            "node A: rate = a\nnode F: rate = b\nsource -> F: 2\nsource -> F: k, cancel\n"
                + "F -> A: 0.8\nA -> F: 0.5, cancel",
            "node A: rates = [1, a, 3], concurrency = b\nsource -> A: k / 2 + 0.1",
        ];

    [Theory]
    [MemberData(nameof(Networks))]
    public void Every_stable_point_of_a_box_is_within_its_bounds(string network)
    {
        string requirements = string.Concat(Asked.Select(query => $"\nrequire {query} > 0"));
        NetworkDefinition definition = Parsed.Definition(Choices + network + requirements);
        Point[] points = StablePoints(definition);
        var random = new Random(1);
        Assert.NotEmpty(points);
        for (int round = 0; round < 20; round++)
        {
            double[] one = points[random.Next(points.Length)].Arguments;
            double[] other = points[random.Next(points.Length)].Arguments;
            Interval[] box = [.. one.Zip(other, Interval.Of)];
            var envelope = new Envelope(definition, box, points[0].Analysis.Network, CancellationToken.None);
            Assert.False(envelope.IsHopeless);
            foreach (Measure measure in definition.Requirements.Select(requirement => requirement.Value))
            {
                Interval bound = envelope.Of(measure);
                foreach (Point point in points.Where(point => point.IsIn(box)))
                {
                    double? value = point.ValueOf(measure);
                    bool isOutside = value < bound.Low * (1 - 1e-11) || value > bound.High * (1 + 1e-11);
                    Assert.False(isOutside, $"{measure.Text} is {value}, outside {bound}.");
                }
            }
        }
    }

    [Theory]
    [MemberData(nameof(Networks))]
    public void The_plan_is_the_best_point(string network)
    {
        foreach (string objective in (string[])["5 * a + 3 * b + k", "responseTime", "a + b - 4 * throughput"])
        {
            string goals = $"\nrequire lossProbability < 30%\nrequire A.waitTime < 0.4\nminimize {objective}";
            NetworkDefinition definition = Parsed.Definition(Choices + network + goals);
            double best = StablePoints(definition)
                .Where(point =>
                    definition.Requirements.All(goal => goal.Check(point.Arguments, point.Analysis) is null)
                )
                .Min(point => definition.Objective.Measure.Evaluate(point.Arguments, point.Analysis));

            PlanOutcome plan = Plan(definition);

            Assert.True(plan.IsOptimal, plan.Message);
            Close.Equal(best, plan.Objective);
        }
    }

    [Fact]
    public void A_limiter_is_sized_and_proven_in_few_evaluations()
    {
        PlanOutcome plan = Plan(Parsed.Definition(Limiter), evaluations: 400);

        Assert.True(plan.IsOptimal, plan.Message);
        Assert.Equal(CheapestLimiter(), plan.Objective);
    }

    [Fact]
    public void The_most_traffic_under_a_limit_on_loss_is_proven()
    {
        // Erlang B with two servers is 20% at a load of 1.
        const string Text = """
            network N
            param x = 5, choose = 0..100
            node A: time = 1, servers = 2, queueLimit = 0
            source -> A: x
            require lossProbability <= 20%
            maximize x
            """;

        PlanOutcome plan = Plan(Parsed.Definition(Text));

        Assert.True(plan.IsOptimal, plan.Message);
        Close.Equal(1, plan.Arguments[0], 1e-8);
    }

    [Fact]
    public void Several_real_choices_can_end_above_a_load_of_one()
    {
        // Erlang B with one server is load / (1 + load), so the load can be 3. The objective then peaks at t = 2 / 3.
        const string Text = """
            network N
            param x = 0.5, choose = 0.1..10
            param t = 1, choose = 0.1..2
            node A: time = t, queueLimit = 0
            source -> A: x
            require lossProbability <= 75%
            maximize x - 1 / t^2
            """;

        Close.Equal(2.25, Plan(Parsed.Definition(Text)).Objective, 1e-5);
    }

    [Fact]
    public void A_network_that_only_simulation_answers_has_no_plan()
    {
        const string Text = "node A: rate = a\nnode B: rate = b\nsource -> shortest(A, B): k\nminimize a";

        string message = Assert.Throws<NotSupportedException>(() => Plan(Parsed.Definition(Choices + Text))).Message;

        Assert.Contains("'shortest'", message);
        Assert.EndsWith(MethodTable.SimulateInstead, message);
    }

    [Theory]
    [InlineData("queueLimit = 1\nsource -> A: x", 1 / 4.0)] // 1 + x / (1 + x)
    [InlineData("queueLimit = 1, patience = x\nsource -> A: 1", 5 / 36.0)] // 1 + s^2 / (1 + s), with s = x / (1 + x)
    [InlineData("servers = 1\nsource -> A: 1\nsource -> A: x, cancel", -4 / 3.0)] // (1 + x)^2 / (x + x^2 + x^3)
    public void A_slope_is_a_labelled_difference(string rest, double expected)
    {
        NetworkDefinition definition = Parsed.Definition("network N\nparam x = 1\nnode A: rate = 1, " + rest);
        NetworkInstance instance = definition.Instantiate(definition.Defaults);
        var slopes = new Sensitivities(definition, instance, instance.Network.Analyze());

        Assert.False(slopes.AreExact);
        Close.Equal(expected, slopes.Derivative(0).Value.Value, 1e-6);
    }

    /// <summary>From the states of M/M/c/K, in which a job that finds m waiting needs m + 1 departures.</summary>
    private static double CheapestLimiter()
    {
        for (int cost = 100; ; cost++)
        {
            int permits = cost / 100;
            int queue = cost % 100;
            List<double> weights = [1];
            for (int jobs = 1; jobs <= permits + queue; jobs++)
            {
                weights.Add(weights[^1] * 24 / Math.Min(jobs, permits));
            }

            double departures = permits * 100.0 / 80;
            double term = Math.Exp(-departures);
            double tooFew = 0;
            double late = 0;
            for (int waiting = 0; waiting < queue; waiting++)
            {
                tooFew += term;
                late += weights[permits + waiting] * tooFew;
                term *= departures / (waiting + 1);
            }

            if (weights[^1] < 0.001 * weights.Sum() && late < 0.01 * (weights.Sum() - weights[^1]))
            {
                return cost;
            }
        }
    }

    private static PlanOutcome Plan(NetworkDefinition definition, int evaluations = 250_000)
    {
        double?[] free = new double?[definition.Parameters.Length];
        return new Planner(definition, free, new Budget(evaluations, CancellationToken.None)).Plan();
    }

    private static Point[] StablePoints(NetworkDefinition definition)
    {
        IEnumerable<double[]> all =
            from a in Enumerable.Range(1, 4)
            from b in Enumerable.Range(1, 4)
            from k in Enumerable.Range(0, 5)
            select new double[] { a, b, k };
        Point[] points = [.. all.Select(choice => new Point(choice, definition.Instantiate(choice).Network.Analyze()))];
        return Array.FindAll(points, point => point.Analysis.IsStable);
    }

    private sealed record Point(double[] Arguments, NetworkAnalysis Analysis)
    {
        private readonly Dictionary<string, double?> _values = [];

        public bool IsIn(Interval[] box) =>
            box.Zip(Arguments).All(pair => pair.Second >= pair.First.Low && pair.Second <= pair.First.High);

        public double? ValueOf(Measure measure)
        {
            if (!_values.TryGetValue(measure.Text, out double? value))
            {
                value = measure.TryEvaluate(Arguments, Analysis).OrNull;
                _values.Add(measure.Text, value);
            }

            return value;
        }
    }
}
