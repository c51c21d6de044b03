using System.Xml.Linq;
using static JacksonDsl.Tests.Import.JsimSettings;

namespace JacksonDsl.Tests.Import;

public class DistributionTests
{
    /// <summary>Each with its density up to a factor, and the range that holds its weight.</summary>
    private static readonly Dictionary<
        string,
        (XElement Time, Func<double, double> Density, double From, double To)
    > Known = new()
    {
        ["Erlang"] = (Time("Erlang", ("alpha", 8), ("r", 3)), x => x * x * Math.Exp(-8 * x), 0, 20),
        ["Gamma"] = (
            Time("GammaDistr", ("alpha", 2.5), ("beta", 0.1)),
            x => Math.Pow(x, 1.5) * Math.Exp(-10 * x),
            0,
            20
        ),
        ["HyperExp"] = (
            Time("HyperExp", ("p", 0.2), ("lambda1", 1), ("lambda2", 5)),
            x => 0.2 * Math.Exp(-x) + 0.8 * 5 * Math.Exp(-5 * x),
            0,
            60
        ),
        ["Coxian"] = (Time("CoxianDistr", ("lambda0", 4), ("lambda1", 2), ("phi0", 0.75)), TwoPhases, 0, 40),
        ["PhaseType"] = (PhaseType([1, 0], [-4, 1], [0, -2]), TwoPhases, 0, 40),
        ["Uniform"] = (Time("Uniform", ("min", 0.1), ("max", 0.7)), _ => 1, 0.1, 0.7),
        ["Normal"] = (Time("Normal", ("mean", 0.2), ("standardDeviation", 0.4)), x => Bell((x - 0.2) / 0.4), 0, 10),
        ["Lognormal"] = (Time("Lognormal", ("mu", -1), ("sigma", 0.5)), x => Bell((Math.Log(x) + 1) / 0.5) / x, 0, 100),
        ["Weibull"] = (Time("Weibull", ("alpha", 0.5), ("r", 3)), x => x * x * Math.Exp(-Math.Pow(x / 0.5, 3)), 0, 10),
        ["Pareto"] = (Time("Pareto", ("alpha", 4.5), ("k", 0.3)), x => Math.Pow(x, -5.5), 0.3, 1e6),
    };

    public static TheoryData<string> Names => [.. Known.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_service_time_gives_the_wait_of_Pollaczek_and_Khinchine(string name)
    {
        (XElement time, Func<double, double> density, double from, double to) = Known[name];
        double Moment(int power) =>
            Integrate(x => Math.Pow(x, power) * density(x), from, to) / Integrate(density, from, to);
        Imported imported = Imported.From(Jsim.OneQueue(time));

        Close.Equal(Moment(1), imported.Show("Q.utilization"));
        Close.Equal(Moment(2) / (2 * (1 - Moment(1))), imported.Show("Q.waitTime"));
        imported.AssertWarns($"The service time of 'A' at 'Q' is {name}");
    }

    [Fact]
    public void A_source_has_the_time_between_arrivals()
    {
        Jsim model = Jsim.OneQueue(Exponential(9))
            .SetByClass("In", 0, "ServiceStrategy", Time("Erlang", ("alpha", 6), ("r", 3)));

        Imported.From(model).AssertHas("param arrivalRate = 2", "source -> Q: arrivalRate, scv = 1/3");
    }

    [Fact]
    public void A_time_that_has_no_mean_and_scv_is_refused()
    {
        (XElement Time, string Phrase)[] cases =
        [
            (Time("Pareto", ("alpha", 2), ("k", 1)), "no variance"),
            (Time("MMPP2Distr"), "bursty process (MMPP2Distr)"),
            (Time("StudentT"), "'StudentT', which is not known"),
            (Time("Lognormal", ("mu", 900), ("sigma", 1)), "no finite mean"),
            (Time("Uniform", ("min", 2), ("max", 1)), "'max' below"),
            (PhaseType([1], [0]), "no finite mean"),
            (PhaseType([1, 0], [-1]), "square matrix"),
            (Of("LoadDependentStrategy"), "load dependent"),
            (Exponential("VAL18"), "'VAL18'. It must be a number"),
            (Exponential(0), "above 0"),
        ];

        Assert.All(cases, each => Imported.AssertRefused(Jsim.OneQueue(each.Time), "of 'A' at 'Q'", each.Phrase));
    }

    [Fact]
    public void The_time_of_a_class_that_never_comes_is_not_read()
    {
        Jsim model = Jsim.TwoClassQueue()
            .SetByClass("In", 0, "ServiceStrategy", Exponential(1), None)
            .SetByClass("Q", 1, "ServiceStrategy", Exponential(2), Time("Replayer"));

        Imported.From(model).AssertHas("node Q: time = 0.5");
    }

    private static double Bell(double x) => Math.Exp(-x * x / 2);

    /// <summary>A phase of rate 4, and a quarter of the time one of rate 2 after it.</summary>
    private static double TwoPhases(double x) =>
        0.75 * 4 * Math.Exp(-4 * x) + 0.25 * 4 * (Math.Exp(-2 * x) - Math.Exp(-4 * x));

    private static XElement PhaseType(double[] start, params double[][] rates)
    {
        static XElement Vector(double[] entries) =>
            Named("vector", [.. entries.Select(entry => Value("entry", entry))]);

        XElement parameters = Named("distrPar", Named("alpha", Vector(start)), Named("T", [.. rates.Select(Vector)]));
        return Of("ServiceTimeStrategy", Of("PhaseTypeDistr"), parameters);
    }

    /// <summary>Simpson's rule over the logarithm, which suits both a steep start and a long tail.</summary>
    private static double Integrate(Func<double, double> function, double from, double to)
    {
        const int Steps = 20_000;
        double start = Math.Log(Math.Max(from, 1e-14));
        double step = (Math.Log(to) - start) / Steps;
        double sum = 0;
        for (int point = 0; point <= Steps; point++)
        {
            double x = Math.Exp(start + point * step);
            int weight = point is 0 or Steps ? 1 : 2 + 2 * (point % 2);
            sum += weight * x * function(x);
        }

        return sum * step / 3;
    }
}
