using System.CommandLine;
using JacksonDsl.Cli.Hosting;
using JacksonDsl.Cli.Loading;
using JacksonDsl.Cli.Rendering;
using JacksonDsl.Formatting;
using JacksonDsl.Methods;
using JacksonDsl.Numerics;
using JacksonDsl.Queries;
using JacksonDsl.Simulation;
using JacksonDsl.Simulation.Horizon;

namespace JacksonDsl.Cli.Commands;

internal sealed class SimulateCommand : ResultCommand
{
    private const double MostEvents = 1e18;

    private readonly Option<long> _seed = new("--seed")
    {
        HelpName = "N",
        Description = "One seed gives one result.",
        DefaultValueFactory = _ => 1,
    };
    private readonly Option<string> _precision = new("--precision")
    {
        HelpName = "SHARE",
        Description = "Runs until the response time is known this well and every requirement is decided.",
        DefaultValueFactory = _ => "1%",
    };

    private readonly Option<string> _budget = new("--max-events")
    {
        HelpName = "N",
        Description = "Stops after this many events at the latest.",
        DefaultValueFactory = _ => "5e8",
    };
    private readonly Option<int?> _threads = new("--threads")
    {
        HelpName = "N",
        Description = "The most threads to use. It does not change the result.",
    };

    private readonly Option<string> _horizon = new("--horizon")
    {
        HelpName = "TIME",
        Description = "Runs for this long many times over, stable or not, and gives a timeline.",
    };
    private readonly Option<string[]> _start = new("--start")
    {
        HelpName = "NODE=JOBS",
        Description = "The jobs that a horizon starts with, as in Desk=40 or Desk[Buy]=40. Repeats.",
    };

    public SimulateCommand()
        : base(
            "simulate",
            "Simulates a network, and sets the results beside the analytic ones.",
            "simulate checkout.jnet --precision 0.5%",
            "simulate checkout.jnet --seed 7 --show Db.waitTime",
            "simulate support.jnet --horizon 8h --start Desk=40"
        )
    {
        Add(ShowOption);
        Add(_seed);
        Add(_precision);
        Add(_budget);
        Add(_threads);
        Add(_horizon);
        Add(_start);
    }

    protected override int Run()
    {
        LoadedNetwork network = Load();
        Question[] questions = ReadQuestions(network);
        Network? valid = network.Validate();
        int status = Report(network.File);
        if (valid is null)
        {
            return status;
        }

        if (IsGiven(_horizon))
        {
            return RunHorizon(network, valid, questions) ? status : ExitStatus.Failed;
        }

        NetworkAnalysis? analysis = Analyze(valid);
        SimulationResult simulation = Simulate(network, valid, analysis, questions);
        var result = new SimulationReport(network.Definition, network.Arguments, simulation, analysis, questions);
        Write(result);
        return result.HasUnmetRequirement || simulation.DeadlockedNodes.Count > 0 ? ExitStatus.Failed : status;
    }

    /// <summary>Returns false if a requirement is not met, or a replication deadlocked.</summary>
    private bool RunHorizon(LoadedNetwork network, Network valid, Question[] questions)
    {
        if (Array.Find(questions, question => question.Measure is null) is { } bottleneck)
        {
            throw new UsageException($"--show {bottleneck.Text}: {HorizonEstimator.NoLongRun}.");
        }

        SimulationResult simulation = Simulate(network, valid, analysis: null, questions);
        var result = new HorizonReport(network.Definition, network.Arguments, simulation, questions);
        Write(result);
        return !result.HasFailed;
    }

    /// <summary>Null if no method solves the network.</summary>
    private NetworkAnalysis? Analyze(Network network)
    {
        if (MethodTable.FindRefusal(network) is not null)
        {
            return null;
        }

        try
        {
            return network.Analyze(null, Host.Cancellation);
        }
        catch (SolverLimitException)
        {
            return null;
        }
    }

    private SimulationResult Simulate(
        LoadedNetwork network,
        Network valid,
        NetworkAnalysis? analysis,
        Question[] questions
    )
    {
        if (Get(_threads) < 1)
        {
            throw new UsageException("--threads must be 1 or more.");
        }

        Requirement[] requirements = network.Definition.Requirements;
        bool DecidesAll(SimulationResult result)
        {
            Func<Requirement, Ruling> judge = result.Horizon is { } horizon
                ? new HorizonReferee(horizon.Estimator, network.Arguments).Judge
                : new Referee(result.Estimator, network.Arguments, analysis?.IsExact).Judge;
            return !Array.Exists(requirements, requirement => judge(requirement).NeedsMoreEvents);
        }

        using var line = new ProgressLine(Host);
        var options = new SimulationOptions
        {
            Seed = Get(_seed),
            Precision = ReadPrecision(network),
            MaxEvents = ReadBudget(network),
            MaxThreads = Get(_threads),
            Progress = new ShownProgress(line),
            IsEnough = DecidesAll,
        };
        HorizonOptions.Apply(options, network, valid, Get(_horizon), Get(_start) ?? []);
        foreach (Measure measure in questions.Select(question => question.Measure).OfType<Measure>())
        {
            Referee.Prepare(options, valid, measure, network.Arguments);
        }

        foreach (Requirement requirement in requirements)
        {
            Referee.Prepare(options, valid, requirement.Value, network.Arguments);
            Referee.Prepare(options, valid, requirement.Limit, network.Arguments);
        }

        return valid.Simulate(options, Host.Cancellation);
    }

    private double ReadPrecision(LoadedNetwork network)
    {
        double? share = ReadNumber(network, _precision);
        if (share is not (>= 0 and < 1))
        {
            throw Refusal(_precision, "It must be a share below 1, such as 1%.");
        }

        return share.Value;
    }

    private long ReadBudget(LoadedNetwork network)
    {
        double? events = ReadNumber(network, _budget);
        if (events is not (>= SimulationOptions.LeastEvents and <= MostEvents))
        {
            throw Refusal(_budget, "It must be 1,000 or more.");
        }

        return (long)events.Value;
    }

    private double? ReadNumber(LoadedNetwork network, Option<string> option)
    {
        string text = Get(option)!;
        return network.Read(option.Name, text, reader => reader.ReadNumber(text));
    }

    private UsageException Refusal(Option<string> option, string demand) =>
        new($"{option.Name} {Get(option)}: {demand}");

    private sealed class ShownProgress(ProgressLine line) : IProgress<SimulationProgress>
    {
        public void Report(SimulationProgress value)
        {
            if (line.IsDue)
            {
                line.Show($"{Numbers.Count(value.Events)} events, {Describe(value.Precision)}");
            }
        }

        private static string Describe(double precision)
        {
            if (!double.IsFinite(precision))
            {
                return "not settled yet";
            }

            return $"response time known to {Numbers.Short(100 * precision, 2)}%";
        }
    }
}
