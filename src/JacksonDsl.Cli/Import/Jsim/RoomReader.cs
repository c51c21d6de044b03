using JacksonDsl.Cli.Import.Drafts;
using JacksonDsl.Formatting;

namespace JacksonDsl.Cli.Import.Jsim;

/// <summary>Reads a station's capacity and its jobs' patience. It needs the servers and the discipline.</summary>
internal sealed class RoomReader(JsimModel model, JsimNode node, IReadOnlyList<DraftClass> visitors, Remarks remarks)
{
    private const string Drop = "drop";
    private const string Block = "BAS blocking";
    private const string WaitOutside = "waiting queue";

    private readonly DraftNode _draft = node.Draft;

    private DraftClass? ClosedVisitor => visitors.FirstOrDefault(visitor => visitor.Owner is not null);

    /// <param name="hasWhatIf">Whether a sweep may raise the population, or lower the capacity.</param>
    public void ReadCapacity(bool hasWhatIf)
    {
        double capacity = node.Input.Get("size").AsNumber($"The capacity of {node}").Limit();
        if (double.IsInfinity(capacity))
        {
            return;
        }

        string[] rules =
        [
            .. visitors.Select(visitor => node.Input.Get("dropStrategies").GetFor(visitor).Text).Distinct(),
        ];
        bool keepsLimit = hasWhatIf && rules is [Block];
        if (capacity >= CountMostJobs() && !keepsLimit)
        {
            ReportNeverFull(capacity, hasWhatIf);
            return;
        }

        switch (rules)
        {
            case [Drop] when ClosedVisitor is { } closed:
                throw node.Refusal(
                    $"{node} drops jobs of the closed class {closed} when it holds {Numbers.Count(capacity)}, so JMT "
                        + "runs on with fewer. In the language closed jobs are never lost. Choose BAS blocking."
                );
            case [Drop]:
                SetRoom(capacity, WhenFull.Drop);
                break;
            case [Block]:
                SetRoom(capacity, WhenFull.Block);
                remarks.Warn(
                    _draft,
                    $"JMT counts a job that {node} blocks as one of its own. Here it counts at its sender, "
                        + "and takes up a place there."
                );
                break;
            case [WaitOutside]:
                LetJobsWait(capacity);
                break;
            default:
                throw node.Refusal(
                    $"When {node} is full, its rule is {Prose.List(rules.Select(ForeignText.Quote))}. "
                        + "In the language a full node either drops all jobs or blocks all."
                );
        }
    }

    public void ReadPatience()
    {
        Setting? impatience = node.Input.Find("Impatience");
        Distribution?[] patiences =
        [
            .. visitors.Select(visitor => ReadPatience(impatience?.FindFor(visitor), visitor)),
        ];
        if (Array.TrueForAll(patiences, patience => patience is null))
        {
            return;
        }

        if (ClosedVisitor is { } closed)
        {
            throw node.Refusal(
                $"Jobs renege at {node}, where {closed} comes. In the language closed jobs are never lost."
            );
        }

        if (_draft.IsDelay || _draft.IsSharing)
        {
            throw node.Refusal(
                $"Jobs renege at {node}, which serves all at once. In the language only waiting jobs do."
            );
        }

        _draft.Patience = patiences.Select(patience => patience?.Mean).Distinct().ToArray() is [var mean]
            ? mean
            : throw node.Refusal($"The classes renege differently at {node}. In the language a node has one patience.");
    }

    private Distribution? ReadPatience(Setting? setting, DraftClass visitor)
    {
        if (setting is null || !setting.Parts.Any())
        {
            return null;
        }

        if (setting.Type != "Reneging")
        {
            throw node.Refusal(
                $"Jobs of {visitor} have the impatience {ForeignText.Quote(setting.Type)} at {node}. "
                    + "The language has only reneging."
            );
        }

        string subject = $"patience of {visitor} at {node}";
        Distribution patience = DistributionReader.Read(setting, subject);
        if (patience.Mean == 0)
        {
            throw node.Refusal($"The {subject} is 0. For jobs that never wait, give the station a capacity.");
        }

        if (patience.Shape is not null)
        {
            remarks.Warn(_draft, $"The {subject} is {patience.Shape} in JMT. Here it is exponential with that mean.");
        }

        return patience;
    }

    private double CountMostJobs()
    {
        HashSet<int?> owners = [.. visitors.Select(visitor => visitor.Owner)];
        if (owners.Contains(null))
        {
            return double.PositiveInfinity;
        }

        return model
            .Classes.All.Where(jobClass => owners.Contains(jobClass.Owner))
            .Sum(jobClass => jobClass.Customers ?? 0);
    }

    private void ReportNeverFull(double capacity, bool hasWhatIf)
    {
        string text =
            $"JMT's capacity of {Numbers.Count(capacity)} at {node} is left out. "
            + "It would matter only with more jobs than that.";
        if (hasWhatIf)
        {
            remarks.Warn(_draft, text);
        }
        else
        {
            remarks.Comment(_draft, text);
        }
    }

    private void LetJobsWait(double capacity)
    {
        if (_draft.IsSharing)
        {
            throw node.Refusal(
                $"Jobs wait outside {node} when it is full ('{WaitOutside}'), with no share of it. "
                    + "The language has no limited processor sharing."
            );
        }

        SetRoom(capacity, WhenFull.Wait);
        remarks.Warn(
            _draft,
            $"In JMT, jobs wait outside {node} when it holds {Numbers.Count(capacity)} ('{WaitOutside}'). "
                + "Here they wait inside, so they count in its jobs and times."
        );
    }

    private void SetRoom(double capacity, WhenFull whenFull)
    {
        _draft.Room = new Room(capacity, _draft.Servers, whenFull);
        if (capacity < _draft.Servers)
        {
            _draft.Servers = capacity;
            remarks.Comment(
                _draft,
                $"{node} has more servers in JMT, but room for only {Numbers.Count(capacity, "job")}."
            );
        }
    }
}
