using JacksonDsl.Definitions;
using JacksonDsl.Sensitivity;

namespace JacksonDsl.Tests.Capacity;

public class ClassSlopeTests
{
    private const string Shared = """
        network N
        param x = 40
        param y = 10
        param dear = 0.03
        class X
        class Y
        node Cpu: time = 0.005, discipline = sharing
        node Cpu[Y]: time = dear
        source -> Cpu[X]: x
        source -> Cpu[Y]: y
        """;

    private const string Switching = """
        network N
        param x = 3
        param y = 0.8
        param p = 0.3
        param speed = 4
        param slow = 0.5
        class X
        class Y
        class Z
        node A: time = 0.2, servers = 3, discipline = sharing, scv = 2 * p
        node A[Y]: rate = speed / 2
        node A[Z]: time = slow^2
        node B: rate = speed, servers = 2
        node C: rate = speed * min(jobs, 2.5), upTo = 4
        node D: time = slow, servers = infinite
        node D[Z]: time = p
        source -> A[X]: x
        source -> B[X]: x * y / 9
        source -> B[Y]: y
        A -> B: p
        A -> C: rest
        B[Y] -> A: 60%
        C -> D
        D[X] -> A[Z]: p / 2
        D[Y] -> A[X]: slow
        """;

    private const string Visits = """
        network N
        param x = 3
        param v = 2.5
        param t = 0.04
        class X: arrivals = x
        class Y: arrivals = 1 / x
        class Z
        node A: time = t, servers = 2, discipline = sharing, visits = v
        node A[Y]: time = 0.1, visits = v^2
        node B: rates = [4, 100 * t + 3], visits = 1 / v
        source -> A[Z]: v
        A[Z] -> B: 10 * t
        """;

    private const string Unnamed = """
        network N
        param x = 3
        param v = 2.5
        arrivals = x
        node A: rate = 2 * v^2, servers = 2, visits = v
        node B: time = 0.1, visits = 1, discipline = sharing, scv = 0
        """;

    [Theory]
    [InlineData(40, 10)]
    [InlineData(40, 0)]
    [InlineData(0, 33)]
    public void A_shared_server_has_the_slopes_of_its_formula(double x, double y)
    {
        // The response time is load / (1 - load) / (x + y).
        double load = 0.005 * x + 0.03 * y;
        double byLoad = 1 / ((1 - load) * (1 - load) * (x + y));
        double byArrivals = -load / (1 - load) / ((x + y) * (x + y));

        Sensitivities slopes = At(Parsed.Definition(Shared), [x, y, 0.03]);

        Assert.True(slopes.AreExact);
        Close.Equal(0.005 * byLoad + byArrivals, slopes.Derivative(0).Value.Value, 1e-12);
        Close.Equal(0.03 * byLoad + byArrivals, slopes.Derivative(1).Value.Value, 1e-12);
        Close.Equal(y * byLoad, slopes.Derivative(2).Value.Value, 1e-12);
    }

    [Theory]
    [InlineData(Switching)]
    [InlineData(Visits)]
    [InlineData(Unnamed)]
    public void Exact_slopes_agree_with_differences_of_sixth_order(string text)
    {
        NetworkDefinition definition = Parsed.Definition(text);
        Sensitivities slopes = At(definition, definition.Defaults);

        Assert.True(slopes.AreExact);
        foreach ((int index, ParameterDefinition parameter) in definition.Parameters.Index())
        {
            Close.Equal(Difference(definition, index), slopes.Derivative(index).Value.Value, 1e-9, parameter.Name);
        }
    }

    [Fact]
    public void Without_the_product_form_the_slope_is_a_labelled_difference()
    {
        // By Pollaczek and Khinchine, the time is load / 50 + (40 * 0.005^2 + 10 * dear^2) / (1 - load).
        string text = Shared.Replace(", discipline = sharing", "", StringComparison.Ordinal);
        Sensitivities slopes = At(Parsed.Definition(text), [40, 10, 0.03]);

        Assert.False(slopes.AreExact);
        Close.Equal(0.2 + 0.6 / 0.5 + 0.01 * 10 / 0.25, slopes.Derivative(2).Value.Value, 1e-6);
    }

    [Fact]
    public void In_a_mixed_network_it_is_too_and_a_population_gives_the_effect_of_one_more()
    {
        // With n closed jobs at the one server, it holds (n + load) / (1 - load), and completes x + (1 - load) / t.
        static double Time(double n, double x, double t) => (n + 0.1 * x) / (1 - 0.1 * x) / (x + (1 - 0.1 * x) / t);
        NetworkDefinition definition = Parsed.Definition(
            """
            network N
            param n = 2
            param x = 4
            param t = 0.5
            class X: arrivals = x
            class Y: population = n
            node A: time = 0.1, discipline = sharing, visits = 1
            node A[Y]: time = t
            """
        );
        Sensitivities slopes = At(definition, definition.Defaults);

        Assert.False(slopes.AreExact);
        Close.Equal(Time(3, 4, 0.5) - Time(2, 4, 0.5), slopes.EffectOfOneMore(0).Value.Value);
        Close.Equal((Time(2, 4 + 1e-5, 0.5) - Time(2, 4 - 1e-5, 0.5)) / 2e-5, slopes.Derivative(1).Value.Value, 1e-6);
        Close.Equal(4 * 0.6 / 0.25 / (5.2 * 5.2), slopes.Derivative(2).Value.Value, 1e-6);
    }

    [Fact]
    public void A_parameter_that_would_break_a_closed_product_form_has_no_slope()
    {
        NetworkDefinition definition = Parsed.Definition(
            """
            closed network N
            param t = 0.5
            class X: population = 1
            class Y: population = 2
            node A: time = 0.5
            node A[Y]: time = t
            node B: time = 1
            A -> B -> A
            """
        );

        Slope slope = At(definition, definition.Defaults).Derivative(0);

        Assert.Equal(SlopeGap.NeedsSimulation, slope.Gap);
        Assert.Contains("'A' serves in order of arrival", slope.Message, StringComparison.Ordinal);
    }

    private static Sensitivities At(NetworkDefinition definition, double[] arguments)
    {
        NetworkInstance instance = definition.Instantiate(arguments);
        return new Sensitivities(definition, instance, instance.Network.Analyze());
    }

    private static double Difference(NetworkDefinition definition, int parameter)
    {
        double step = 1e-3 * definition.Defaults[parameter];
        double Time(int steps)
        {
            double[] arguments = definition.Defaults;
            arguments[parameter] += steps * step;
            return definition.Instantiate(arguments).Network.Analyze().ResponseTime;
        }

        return (45 * (Time(1) - Time(-1)) - 9 * (Time(2) - Time(-2)) + Time(3) - Time(-3)) / (60 * step);
    }
}
