using System.Runtime.CompilerServices;

namespace JacksonDsl.Simulation.General;

/// <summary>A job in the general loop. A time of 0 stands for one before the run.</summary>
internal struct Job
{
    /// <summary>When it entered the network, or began its cycle.</summary>
    public double Entered;

    /// <summary>When it came to its node.</summary>
    public double Arrived;

    /// <summary>At a sharing node, <see cref="SharedServers.Lag"/> when it came.</summary>
    public double LagAtArrival;

    /// <summary>Its node and class; <see cref="JobTable.Vacant"/> while its room is free.</summary>
    public int Pair;

    /// <summary>See <see cref="PairLayout"/>.</summary>
    public int Origin;

    /// <summary>The next job in the list that holds this one: a node's queue, or the free jobs.</summary>
    public int Behind;

    public bool IsQueued;
}

/// <summary>The jobs of one replication, by number. The room of a job that has left is used again.</summary>
internal struct JobTable
{
    public const int NoJob = -1;
    public const int Vacant = -1;

    private const int FirstSize = 64;

    private Job[] _jobs = [];
    private int _firstFree = NoJob;

    public JobTable() { }

    public int Count { get; private set; }

    /// <summary>Every job's room, and the vacant ones too.</summary>
    public readonly ReadOnlySpan<Job> Rooms => _jobs;

    /// <summary>The reference is good until the next <see cref="Create"/>.</summary>
    public readonly ref Job this[int job]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref _jobs[job];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Create(int pair, int origin, double now)
    {
        int job = _firstFree != NoJob ? _firstFree : Grow();
        ref Job created = ref _jobs[job];
        _firstFree = created.Behind;
        created.Pair = pair;
        created.Origin = origin;
        created.Entered = now;
        created.Arrived = now;
        Count++;
        return job;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Free(int job)
    {
        _jobs[job].Pair = Vacant;
        _jobs[job].Behind = _firstFree;
        _firstFree = job;
        Count--;
    }

    /// <summary>Doubles the room, and returns the first new job.</summary>
    private int Grow()
    {
        int first = _jobs.Length;
        if (first >= Replication.MostJobs)
        {
            throw Replication.TooManyJobs();
        }

        Array.Resize(ref _jobs, Math.Min(Replication.MostJobs, Math.Max(FirstSize, 2 * first)));
        for (int job = first; job < _jobs.Length; job++)
        {
            _jobs[job] = new Job { Pair = Vacant, Behind = job + 1 };
        }

        _jobs[_jobs.Length - 1].Behind = NoJob;
        return first;
    }
}
