using System.Xml.Linq;
using static JacksonDsl.Tests.Import.JsimSettings;

namespace JacksonDsl.Tests.Import;

public class JsimRoutingTests
{
    /// <summary>A source, a queue Q that chooses between L and R, and a sink.</summary>
    private static Jsim Fork => WithTwoWays(Jsim.OneQueue(Exponential(4)), "Q");

    [Fact]
    public void Routers_loggers_and_class_switches_fold_into_routes()
    {
        Jsim model = new Jsim()
            .Open("New order")
            .Open("Retry")
            .Source("Source", Exponential(1 / 6.0), None)
            .Queue("Web server", Exponential(10), Exponential(3.000000000003))
            .Servers("Web server", 2)
            .Router("Log")
            .ServedBy("Log", "LogTunnel")
            .Router("Failed?")
            .Switch("Mark", [0, 1], [0, 1])
            .Delay("Back off", Exponential(0.5))
            .Sink("Done")
            .Line("Source", "Log", "Web server", "Failed?", "Mark", "Back off", "Log")
            .Line("Failed?", "Done")
            .Routes("Failed?", Probabilities(("Mark", 0.1), ("Done", 0.9)), Probabilities(("Done", 1)));

        Imported imported = Imported.From(model, "--unit", "s");

        Assert.Empty(imported.Warnings);
        Assert.Equal(
            """
            # Imported from JMT.
            network Model

            param newOrderRate = 1/6s

            class NewOrder
            class Retry

            node WebServer:           servers = 2
            node WebServer[NewOrder]: time = 0.1s
            node WebServer[Retry]:    rate = 3/s

            node BackOff: time = 2s, servers = infinite

            source -> WebServer[NewOrder]: newOrderRate

            WebServer[NewOrder] -> BackOff[Retry]: 10%
            BackOff -> WebServer

            """,
            imported.Text
        );
    }

    [Fact]
    public void Random_tangles_of_routers_and_switches_keep_every_flow()
    {
        const int Stations = 3;
        const int Size = 7;
        var random = new Random(16);
        for (int round = 0; round < 25; round++)
        {
            // The last way of each node is the sink. Stations and routers have the identity as their switch.
            double[] Weights(int count) =>
                [.. Enumerable.Range(0, count).Select(_ => random.Next(3) * random.NextDouble() + 0.01)];
            double[][][] ways =
            [
                .. Enumerable.Range(0, Size).Select(_ => new[] { Weights(Size + 1), Weights(Size + 1) }),
            ];
            double[][][] switches =
            [
                .. Enumerable
                    .Range(0, Size)
                    .Select(node =>
                        node < Size - 2
                            ?
                            [
                                [1, 0],
                                [0, 1],
                            ]
                            : new[] { Weights(2), Weights(2) }
                    ),
            ];
            string[] names = [.. Enumerable.Range(0, Size).Select(node => $"N{node}"), "Out"];
            Jsim model = new Jsim()
                .Open("A")
                .Open("B")
                .Source("In", Exponential(1), None)
                .Sink("Out")
                .Line("In", names[Size - 1]);
            for (int node = 0; node < Size; node++)
            {
                _ = node switch
                {
                    < Stations => model.Delay(names[node], Exponential(1)),
                    < Size - 2 => model.Router(names[node]),
                    _ => model.Switch(names[node], switches[node]),
                };
                model
                    .Fan(names[node], names)
                    .Routes(names[node], [.. ways[node].Select(row => Probabilities([.. names.Zip(row)]))]);
            }

            Imported imported = Imported.From(model);
            double[,] flows = FollowOneJob(ways, switches);
            for (int node = 0; node < Stations; node++)
            {
                Close.Equal(flows[node, 0], imported.Show($"N{node}[A].throughput"));
                Close.Equal(flows[node, 1], imported.Show($"N{node}[B].throughput"));
            }
        }
    }

    [Fact]
    public void What_a_row_leaves_over_does_not_exit()
    {
        Imported imported = Imported.From(Fork.Routes("Q", Probabilities(("L", 0.1), ("R", 0.3))));

        imported.AssertHas("Q -> L: 25%", "Q -> R: 75%");
        imported.AssertWarns("total 0.4");
    }

    [Fact]
    public void A_row_of_zeros_and_random_routing_share_evenly()
    {
        Imported.From(Fork).AssertHas("Q -> L: 1/3", "Q -> R: 1/3");
        Imported.From(Fork.Routes("Q", Probabilities(("L", 0)))).AssertHas("Q -> L: 1/3", "Q -> R: 1/3");
    }

    [Fact]
    public void The_rounding_of_a_class_switch_is_taken_out()
    {
        Jsim model = new Jsim().Open("A").Open("B").Source("In", Exponential(1), None).Switch("S", [0.3, 0.70000005]);
        Imported imported = Imported.From(model.Queue("Q", Exponential(2)).Sink("Out").Line("In", "S", "Q", "Out"));

        imported.AssertHas("source -> Q[A]: 30% * aRate", "source -> Q[B]: 70% * aRate");
    }

    [Fact]
    public void A_rare_exit_keeps_its_digits()
    {
        Jsim model = Jsim.OneQueue(Exponential(1e15))
            .Line("Q", "Q")
            .Routes("Q", Probabilities(("Q", 1), ("Out", 1e-13)));

        Close.Equal(1e13, Imported.From(model).Show("Q.visits"));
    }

    [Fact]
    public void A_closed_class_never_takes_a_sink()
    {
        Jsim model = new Jsim().Open("A").Closed("B", 1, "Q").Source("In", Exponential(0.1), None);
        Imported imported = Imported.From(
            model.Shared("Q", Exponential(1)).Sink("Out").Line("In", "Q", "Out").Line("Q", "Q")
        );

        imported.AssertHas("Q[A] -> Q: 50%", "Q[B] -> Q");
    }

    [Fact]
    public void A_route_may_switch_the_class_itself()
    {
        static XElement Becomes(string jobClass, string node)
        {
            XElement change = Of("EmpiricalEntry", Value("className", jobClass), Value("probability", 1));
            XElement way = Of("Way", Value("stationName", node), Value("probability", 1), Named("Changes", change));
            return Of("ClassSwitchRoutingStrategy", Named("Ways", way));
        }

        Jsim model = Jsim.TwoClassQueue().Line("Q", "Q").Routes("Q", Becomes("B", "Q"), Becomes("A", "Out"));

        Close.Equal(2, Imported.From(model).Show("Q[B].throughput"));
    }

    [Fact]
    public void Balancers_come_from_stations_sources_and_routers()
    {
        Jsim model = new Jsim().Open("A").Open("B").Source("In", Exponential(1)).Router("Balancer").Sink("Out");
        WithTwoWays(model.Line("In", "Balancer"), "Balancer").Routes("Balancer", RoundRobin, Shortest);

        Imported
            .From(model)
            .AssertHas("source -> roundRobin(L[A], R[A]): aRate", "source -> shortest(L[B], R[B]): bRate");
    }

    [Fact]
    public void Each_class_has_its_own_turn_and_a_shared_one_is_a_warning()
    {
        Jsim model = new Jsim().Open("A").Open("B").Source("In", Exponential(1)).Router("Balancer").Sink("Out");
        model.Queue("Q", Exponential(9)).Line("In", "Q", "Balancer");
        WithTwoWays(model, "Balancer").Routes("Balancer", RoundRobin);
        Imported one = Imported.From(model);
        one.AssertHas("Q[A] -> roundRobin(L, R)", "Q[B] -> roundRobin(L, R)");
        Assert.Empty(one.Warnings);

        Imported.From(model.Line("In", "Balancer")).AssertWarns("one turn for all its senders");
    }

    [Fact]
    public void A_strategy_with_one_way_to_go_does_not_matter() =>
        Assert.Empty(
            Imported.From(Jsim.OneQueue(Exponential(2)).Routes("Q", Of("FastestServiceRoutingStrategy"))).Warnings
        );

    [Fact]
    public void A_stream_that_is_split_has_the_scv_of_its_share()
    {
        Jsim model = new Jsim().Open("A").Source("In", Time("DeterministicDistr", ("t", 1))).Sink("Out");
        Imported imported = Imported.From(WithTwoWays(model, "In").Routes("In", Probabilities(("L", 0.2), ("R", 0.8))));

        // A geometric number of equal gaps has the scv 1 - p.
        imported.AssertHas("source -> L: 20% * arrivalRate, scv = 0.8", "source -> R: 80% * arrivalRate, scv = 0.2");
        imported.AssertWarns("here they are independent");
    }

    [Fact]
    public void Streams_that_meet_add_up_and_jobs_that_skip_every_station_are_a_warning()
    {
        Jsim model = new Jsim()
            .Open("A")
            .Open("B")
            .Source("In", Exponential(1), Exponential(2))
            .Switch("S", [1, 0], [1, 0]);
        Imported imported = Imported.From(
            model.Queue("Q", Exponential(9)).Sink("Out").Line("In", "S", "Q", "Out").Line("S", "Out")
        );

        imported.AssertHas("source -> Q: 50% * aRate + 50% * bRate");
        imported.AssertWarns("50% of the jobs of 'B' go from 'In' to a sink");
    }

    [Fact]
    public void Routing_that_the_language_cannot_say_is_refused()
    {
        Imported.AssertRefused(
            Fork.Routes("Q", Of("LeastUtilizationRoutingStrategy")),
            "'Q' routes 'A' by 'LeastUtilization"
        );
        Imported.AssertRefused(Fork.Routes("Q", Shortest), "'Q' balances 'A' over the sink 'Out'");
        Imported.AssertRefused(
            Fork.Routes("Q", Of("DisabledRoutingStrategy")),
            "come to 'Q', where their routing is disabled"
        );
        Imported.AssertRefused(
            Fork.Routes("Q", Probabilities(("Gone", 1))),
            "to 'Gone', which is not among its connections"
        );
        Imported.AssertRefused(Fork.Queue("End", Exponential(1)).Line("L", "End"), "come to 'End' and cannot go on");
        Imported.AssertRefused(Fork.Router("Trap").Line("L", "Trap", "Trap"), "through 'Trap' for ever");
        Imported.AssertRefused(Fork.Queue("Trap", Exponential(1)).Line("L", "Trap", "Trap"), "can never leave 'Trap'");
        Imported.AssertRefused(
            Fork.Router("A").Router("B").Line("Q", "A", "B", "L").Line("A", "R").Routes("A", Shortest),
            "'A' balances jobs over 'B'"
        );
    }

    private static Jsim WithTwoWays(Jsim model, string from) =>
        model.Queue("L", Exponential(4)).Queue("R", Exponential(4)).Line(from, "L", "Out").Line(from, "R", "Out");

    /// <summary>Sums the chances of being at each node in each class, step by step, from the last node.</summary>
    private static double[,] FollowOneJob(double[][][] ways, double[][][] switches)
    {
        int size = ways.Length;
        double[,] total = new double[size, 2];
        double[,] now = new double[size, 2];
        now[size - 1, 0] = 1;
        while (now.Cast<double>().Sum() > 1e-16)
        {
            double[,] next = new double[size, 2];
            foreach ((int node, int before) in Enumerable.Range(0, 2 * size).Select(pair => (pair / 2, pair % 2)))
            {
                total[node, before] += now[node, before];
                foreach ((int to, int after) in Enumerable.Range(0, 2 * size).Select(pair => (pair / 2, pair % 2)))
                {
                    double switched = now[node, before] * switches[node][before][after] / switches[node][before].Sum();
                    next[to, after] += switched * ways[node][after][to] / ways[node][after].Sum();
                }
            }

            now = next;
        }

        return total;
    }
}
