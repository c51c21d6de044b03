using System.Runtime.CompilerServices;

namespace JacksonDsl.Simulation;

/// <summary>The jobs of one replication, by number. The room of a job that has left is used again.</summary>
internal struct JobPool
{
    public const int NoJob = -1;

    private const int FirstSize = 64;

    private Job[] _jobs = [];
    private int _firstFree = NoJob;

    public JobPool() { }

    public readonly ref Job this[int job]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref _jobs[job];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Create(double entered)
    {
        int job = _firstFree != NoJob ? _firstFree : Grow();
        _firstFree = _jobs[job].Behind;
        _jobs[job].Entered = entered;
        return job;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Free(int job)
    {
        _jobs[job].Behind = _firstFree;
        _firstFree = job;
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
            _jobs[job].Behind = job + 1;
        }

        _jobs[_jobs.Length - 1].Behind = NoJob;
        return first;
    }

    internal struct Job
    {
        /// <summary>When it entered the network, or began its cycle in a closed one.</summary>
        public double Entered;

        /// <summary>When it came to its node. This is kept only if it waits there, or the node is traced.</summary>
        public double Arrived;

        /// <summary>The next job in the list that holds this one: a node's queue, or the free jobs.</summary>
        public int Behind;

        /// <summary>Where it goes after the service that it is in.</summary>
        public int Destination;
    }
}
