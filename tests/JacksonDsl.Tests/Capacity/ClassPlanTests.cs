using JacksonDsl.Definitions;
using JacksonDsl.Numerics.Terms;
using JacksonDsl.Planning;
using JacksonDsl.Queries;
using static System.FormattableString;

namespace JacksonDsl.Tests.Capacity;

/// <summary>Plans and their bounds against a search that solves every point and prunes nothing.</summary>
public class ClassPlanTests
{
    private static readonly string[] Objectives =
    [
        "minimize 3*a + 5*b + 4*c + k",
        "minimize a + b + c + k",
        "minimize responseTime",
        "minimize a + b + c + 9 * Y.responseTime",
        "maximize 9 * k - a - b - c",
        "maximize A[Y].utilization * D.responseTime",
        "maximize X.throughput / (1 + X.meanJobs) - c",
    ];

    private static readonly string[] Distributions =
    [
        "quantile(C.jobs, 90%)",
        "probability(A.jobs <= 2)",
        "probability(A.jobs = 2, C.jobs < 3)",
        "quantile(B.waitTime, 90%)",
        "probability(C[Y].responseTime > 0.5)",
        "quantile(D[X].responseTime, 80%)",
        "quantile(X.responseTime, 95%)",
        "quantile(Y.responseTime, 50%)",
        "probability(X.responseTime <= 1.5)",
        "quantile(responseTime, 90%)",
    ];

    private static readonly string[] Means =
    [
        "responseTime",
        "meanJobs",
        "throughput",
        .. from owner in (string[])["X", "Y"] from figure in Figures.OfClass select $"{owner}.{figure.Name}",
        .. from node in "ABCD" from figure in Figures.OfNode where !figure.IsFlag select $"{node}.{figure.Name}",
        .. from node in "ACD" from owner in "XY" from figure in Figures.OfPair select $"{node}[{owner}].{figure.Name}",
    ];

    [Theory]
    [MemberData(nameof(ClassPlanNetworks.EveryRole), MemberType = typeof(ClassPlanNetworks))]
    public void Every_stable_point_of_a_box_is_within_its_bounds(int role)
    {
        var random = new Random(role);
        NetworkDefinition definition = Asking(ClassPlanNetworks.Text(role, random), QueriesOf(role));
        Point[] points = Solve(definition);
        Assert.NotEmpty(points);
        for (int round = 0; round < 30; round++)
        {
            Interval[] box = [.. definition.Parameters.Select(_ => RandomRange(random))];
            Point[] inside = Array.FindAll(points, point => box.Zip(point.Arguments, Holds).All(holds => holds));
            Envelope envelope = EnvelopeOf(definition, box);
            Assert.False(envelope.IsHopeless && inside.Length > 0);
            foreach ((int index, Requirement requirement) in definition.Requirements.Index())
            {
                Interval bound = envelope.Of(requirement.Value);
                foreach (double value in inside.Select(point => point.Values[index]).OfType<double>())
                {
                    bool isWithin = value >= bound.Low * (1 - 1e-11) && value <= bound.High * (1 + 1e-11);
                    Assert.True(isWithin, $"{requirement.Value.Text} is {value}, outside {bound}.");
                }
            }
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    [InlineData(5)]
    [InlineData(14)]
    public void At_one_point_with_the_product_form_the_bounds_close_on_every_mean(int role)
    {
        string text = ClassPlanNetworks.Text(role, new Random(role));
        NetworkDefinition definition = Asking(text, [.. Means, "headroom", "maxArrivalRate"]);
        NetworkAnalysis analysis = definition.Instantiate(definition.Defaults).Network.Analyze();
        Envelope envelope = EnvelopeOf(
            definition,
            [.. definition.Defaults.Select(value => new Interval(value, value))]
        );
        foreach (Measure measure in definition.Requirements.Select(requirement => requirement.Value))
        {
            double value = measure.Evaluate(definition.Defaults, analysis);
            Close.Equal(value, envelope.Of(measure).Low, 1e-11, measure.Text);
            Close.Equal(value, envelope.Of(measure).High, 1e-11, measure.Text);
        }
    }

    [Theory]
    [MemberData(nameof(ClassPlanNetworks.EveryRole), MemberType = typeof(ClassPlanNetworks))]
    [Trait("Category", "Slow")]
    public void The_plan_is_the_best_point(int role)
    {
        var random = new Random(100 + role);
        string network = ClassPlanNetworks.Text(role, random);
        string[] queries = QueriesOf(role);
        Point[] points = Solve(Asking(network, queries));
        int[] answered = [.. Enumerable.Range(0, queries.Length).Where(index => points.All(Answers(index)))];
        int[] ofClasses = Array.FindAll(answered, index =>
            queries[index].Contains("X.") || queries[index].Contains("Y.")
        );
        string Require(int[] choices)
        {
            int index = choices[random.Next(choices.Length)];
            double seen = points[random.Next(points.Length)].Values[index].Value;
            string comparison =
                random.Next(4) == 0 ? Invariant($">= {seen * 0.99:R}") : Invariant($"<= {seen * 1.01:R}");
            return $"require {queries[index]} {comparison}\n";
        }

        int feasible = 0;
        foreach (string objective in Objectives)
        {
            string text = network + Require(ofClasses) + Require(ofClasses) + Require(answered) + objective;
            feasible += AssertBestOf(points, text) ? 1 : 0;
        }

        Assert.InRange(feasible, 2, Objectives.Length);
    }

    [Fact]
    public void Without_a_loop_the_bound_on_a_percentile_is_its_value_with_the_most_servers()
    {
        string text = ClassPlanNetworks.Text(ClassPlanNetworks.FirstInOrder, new Random(1));
        NetworkDefinition definition = Asking(text, ["quantile(X.responseTime, 95%)", "quantile(responseTime, 95%)"]);
        double[] most = [4, 4, 4, 1];
        NetworkAnalysis analysis = definition.Instantiate(most).Network.Analyze();
        Envelope envelope = EnvelopeOf(definition, [new(1, 4), new(1, 4), new(1, 4), new(1, 4)]);
        foreach (Measure measure in definition.Requirements.Select(requirement => requirement.Value))
        {
            Close.Equal(measure.Evaluate(most, analysis), envelope.Of(measure).Low, 1e-9, measure.Text);
        }
    }

    [Fact]
    public void More_of_a_quick_class_can_be_what_meets_a_limit_on_the_mean()
    {
        // With n quick jobs a second, the mean is (0.01 n + 1) / (n + 1), which is 0.1 at n = 10.
        PlanOutcome plan = Plan(
            """
            network N
            param n = 50, whole, choose = 0..1000
            class Quick
            class Slow
            node A: time = 0.01, servers = infinite
            node A[Slow]: time = 1
            source -> A[Quick]: n
            source -> A[Slow]: 1
            require A.responseTime < 0.0999
            require responseTime < 0.0999
            minimize n
            """,
            evaluations: 60
        );

        Assert.True(plan.IsOptimal);
        Assert.Equal([11], plan.Arguments);
    }

    [Fact]
    public void The_most_traffic_of_one_class_is_proven()
    {
        // Buy takes 0.03 / (1 - 0.005 x - 0.3), which is 0.1 at x = 80.
        PlanOutcome plan = Plan(
            """
            network N
            param x = 10, choose = 0..1000
            class Browse
            class Buy
            node Cpu: time = 0.005, discipline = sharing
            node Cpu[Buy]: time = 0.03
            source -> Cpu[Browse]: x
            source -> Cpu[Buy]: 10
            require Buy.responseTime <= 0.1
            maximize x
            """
        );

        Assert.True(plan.IsOptimal);
        Close.Equal(80, plan.Arguments[0]);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Ten_pools_under_limits_by_class_are_proven_in_few_evaluations(int limits)
    {
        string[] classes = ["X", "Y", "Z"];
        List<string> lines = ["network N", .. classes.Select(name => $"class {name}")];
        for (int pool = 0; pool < 10; pool++)
        {
            lines.Add($"param c{pool} = 30, choose = 1..40");
            lines.Add($"node P{pool}: time = {20 + 3 * pool}ms, servers = c{pool}, discipline = sharing");
            lines.Add($"node P{pool}[Y]: time = {60 - 2 * pool}ms");
        }

        lines.Add("source -> P0[X]: 200/s\nP0[X] -> P1 -> P2 -> P3 -> P4");
        lines.Add("source -> P0[Y]: 120/s\nP0[Y] -> P4 -> P5 -> P6 -> P7");
        lines.Add("source -> P2[Z]: 150/s\nP2[Z] -> P7 -> P8 -> P9");
        string[] requirements = ["X.responseTime < 135ms", "Y.responseTime < 265ms", "Z.responseTime < 165ms"];
        lines.AddRange(requirements.Take(limits).Select(requirement => $"require {requirement}"));
        lines.Add(
            "minimize " + string.Join(" + ", Enumerable.Range(0, 10).Select(pool => $"{7 + 5 * pool % 11} * c{pool}"))
        );

        PlanOutcome plan = Plan(string.Join('\n', lines), evaluations: 3_000);

        Assert.True(plan.IsOptimal, plan.Message);
    }

    private static PlanOutcome Plan(string text, int evaluations = 250_000)
    {
        NetworkDefinition definition = Parsed.Definition(text);
        var budget = new Budget(evaluations, CancellationToken.None);
        return new Planner(definition, new double?[definition.Parameters.Length], budget).Plan();
    }

    private static string[] QueriesOf(int role) =>
        ClassPlanNetworks.IsClosed(role) ? Means : [.. Means, .. Distributions, "headroom", "maxArrivalRate"];

    private static NetworkDefinition Asking(string network, string[] queries) =>
        Parsed.Definition(network + string.Concat(queries.Select(query => $"require {query} >= 0\n")));

    private static Func<Point, bool> Answers(int index) => point => point.Values[index] is not null;

    private static bool Holds(Interval range, double value) => value >= range.Low && value <= range.High;

    private static Interval RandomRange(Random random) =>
        Interval.Of(1 + random.Next(ClassPlanNetworks.HighestChoice), 1 + random.Next(ClassPlanNetworks.HighestChoice));

    private static Envelope EnvelopeOf(NetworkDefinition definition, Interval[] box)
    {
        bool hasRoutes = new Tape(definition.Probabilities).Parameters.All(index => box[index].IsPoint);
        Network routed = definition.Instantiate([.. box.Select(range => range.High)]).Network;
        return new Envelope(definition, box, hasRoutes && !definition.Topology.IsClosed ? routed : null, default);
    }

    /// <summary>The stable points, with the value of each requirement where a formula gives it.</summary>
    private static Point[] Solve(NetworkDefinition definition)
    {
        List<Point> points = [];
        foreach (double[] arguments in ClassPlanNetworks.Points())
        {
            NetworkAnalysis analysis = definition.Instantiate(arguments).Network.Analyze();
            if (analysis.IsStable)
            {
                double?[] values =
                [
                    .. definition.Requirements.Select(item => item.Value.TryEvaluate(arguments, analysis).OrNull),
                ];
                points.Add(new Point(arguments, analysis, values));
            }
        }

        return [.. points];
    }

    /// <summary>Returns whether any point is feasible.</summary>
    private static bool AssertBestOf(Point[] points, string text)
    {
        NetworkDefinition definition = Parsed.Definition(text);
        Objective objective = definition.Objective;
        List<(double Cost, double Time)> feasible = [];
        foreach ((double[] arguments, NetworkAnalysis analysis, _) in points)
        {
            if (definition.Requirements.All(requirement => requirement.Check(arguments, analysis) is null))
            {
                double cost = objective.Sign * objective.Measure.Evaluate(arguments, analysis);
                feasible.Add((Math.Round(cost, 11), analysis.ResponseTime));
            }
        }

        PlanOutcome plan = Plan(text);

        Assert.True(feasible.Count > 0 == plan.IsFeasible, text);
        if (!plan.IsFeasible)
        {
            Assert.StartsWith("No plan is feasible", plan.Message, StringComparison.Ordinal);
            return false;
        }

        Assert.True(plan.IsOptimal, text);
        Assert.True(Math.Abs(feasible.Min().Cost - objective.Sign * plan.Objective) < 1e-10, text);
        Close.Equal(feasible.Min().Time, plan.Analysis.ResponseTime, 1e-11, text);
        return true;
    }

    private sealed record Point(double[] Arguments, NetworkAnalysis Analysis, double?[] Values);
}
