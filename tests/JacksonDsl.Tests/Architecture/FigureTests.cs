using System.Reflection;
using JacksonDsl.Definitions;
using JacksonDsl.Numerics.Terms;
using JacksonDsl.Planning;
using JacksonDsl.Queries;
using JacksonDsl.Simulation;

namespace JacksonDsl.Tests.Architecture;

/// <summary>Every figure has a reader, an estimator and a bound, or says that it has none.</summary>
public class FigureTests
{
    private const string Text = """
        network Shop
        param traffic = 3
        node Web: rate = 4, servers = 2
        node Db: rate = 5
        source -> Web: traffic
        Web -> Db: 60%
        Db -> Web: 50%
        """;

    private static readonly Network Shop = Parsed.Network(Text);

    private static readonly Lazy<SimulationResult> Simulated = new(() => Shop.Simulate(new() { Precision = 0.02 }));

    public static TheoryData<string> Names =>
        [.. Figures.OfNetwork.Select(figure => figure.Name), .. Figures.OfNode.Select(figure => "Db." + figure.Name)];

    [Fact]
    public void Every_descriptor_is_in_its_table()
    {
        Assert.Equivalent(NamesOfDescriptors(typeof(NodeFigures)), Figures.OfNode.Select(item => item.Name), true);
        Assert.Equivalent(
            NamesOfDescriptors(typeof(NetworkFigures)),
            Figures.OfNetwork.Select(item => item.Name),
            true
        );
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_figure_reads_the_public_property_of_its_name(string name)
    {
        NetworkAnalysis analysis = Shop.Analyze();
        Query query = MeasureOf(name).Asked.Single();
        object owner = query.Subject.IsOfNetwork ? analysis : analysis["Db"];
        BindingFlags anyCase = BindingFlags.Public | BindingFlags.Instance | BindingFlags.IgnoreCase;
        object value = owner.GetType().GetProperty(query.Figure.Name, anyCase).GetValue(owner);

        Assert.Equal(Convert.ToDouble(value, null), query.Answer(analysis, []));
        Assert.Equal(value is bool, query.IsFlag);
        Assert.EndsWith(".", query.Figure.Documentation);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_simulation_estimates_a_figure_unless_it_says_not(string name)
    {
        Query query = MeasureOf(name).Asked.Single();
        Bounds Estimate() => Simulated.Value.Estimator.Answer(query, [], Statistics.ForVerdicts);
        if (query.Figure.Measurement.Kind == MeasurementKind.None)
        {
            Assert.Throws<NotSupportedException>(() => Estimate());
            return;
        }

        double exact = query.Answer(Shop.Analyze(), []);
        Bounds estimate = Estimate();
        Assert.InRange(exact, estimate.Low, estimate.High);
        Assert.InRange(estimate.High - estimate.Low, 0, 0.3 * exact);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_plan_bounds_a_figure_unless_it_says_not(string name)
    {
        NetworkDefinition definition = Parsed.Definition(Text);
        Measure measure = MeasureOf(name);
        Interval bound = new Envelope(definition, [new(2.5, 3.5)], Shop, CancellationToken.None).Of(measure);
        foreach (double traffic in new[] { 2.6, 3, 3.4 })
        {
            double value = measure.Evaluate([traffic], definition.Instantiate([traffic]).Network.Analyze());
            Assert.InRange(value, bound.Low * (1 - 1e-12), bound.High * (1 + 1e-12));
        }

        bool isInformative = bound.Low > 0 && double.IsFinite(bound.High);
        Assert.Equal(measure.Asked.Single().Figure.Bound != FigureBound.None, isInformative);
    }

    private static Measure MeasureOf(string name)
    {
        bool isFlag = name.Split('.')[^1].StartsWith("is", StringComparison.Ordinal);
        string condition = isFlag ? name : $"{name} >= 1";
        return Parsed.Definition($"{Text}\nrequire {condition}").Requirements[0].Value;
    }

    private static IEnumerable<string> NamesOfDescriptors(Type table) =>
        table.GetFields().Select(field => field.GetValue(null)).OfType<Figure>().Select(figure => figure.Name);
}
