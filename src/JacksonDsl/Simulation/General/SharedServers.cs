namespace JacksonDsl.Simulation.General;

/// <summary>
/// Processor sharing in virtual time. All jobs get work at one pace, so one clock counts the work of each, and a job
/// ends at a reading that is known when it comes. A heap of those readings makes an event cost O(log n).
/// </summary>
internal sealed class SharedServers(Station station)
{
    private readonly double _servers = station.Servers;
    private readonly double[]? _rates = station.Rates;
    private readonly double _places = station.Places;
    private Entry[] _heap = new Entry[4];
    private double _updatedAt;

    /// <summary>The work that a job has got if it has been here since the node was last empty.</summary>
    private double _work;

    /// <summary>The work that each job gets in a unit of time.</summary>
    private double _pace;

    /// <summary>The part of a server that each job goes without.</summary>
    private double _shortfall;

    /// <summary>With places, the jobs at the node, also those that wait or are held.</summary>
    private int _present;

    /// <summary>Whether only the jobs that have a place at a first-come, state-dependent node share its rate.</summary>
    public bool HasPlaces { get; } = !station.IsSharing;

    public int Count { get; private set; }

    /// <summary>The time that sharing has cost such a job. A job's wait is how much this grows in its stay.</summary>
    public double Lag { get; private set; }

    /// <summary>When the next job ends if no other comes.</summary>
    public double NextEnd
    {
        get
        {
            double left = _heap[0].EndsAt - _work;
            return left > 0 ? _updatedAt + left / _pace : _updatedAt;
        }
    }

    /// <summary>Must come before any change. An empty node starts its clocks again, which keeps their digits.</summary>
    public void AdvanceTo(double now)
    {
        double elapsed = now - _updatedAt;
        _updatedAt = now;
        if (Count == 0)
        {
            _work = 0;
            Lag = 0;
            return;
        }

        _work += elapsed * _pace;
        Lag += elapsed * _shortfall;
    }

    /// <param name="job">The job.</param>
    /// <param name="work">Its time alone at a server, or at the last of a state-dependent node's rates.</param>
    public void Add(int job, double work)
    {
        if (Count == _heap.Length)
        {
            Array.Resize(ref _heap, 2 * Count);
        }

        Raise(Count++, new Entry(_work + work, job));
        SetPace();
    }

    public void SetPresent(int jobs)
    {
        _present = jobs;
        SetPace();
    }

    /// <summary>Removes a job before its end, by making it the next to end.</summary>
    public void Remove(int job)
    {
        int position = Count - 1;
        while (_heap[position].Job != job)
        {
            position--;
        }

        double work = _work;
        Raise(position, new Entry(double.NegativeInfinity, job));
        TakeFinished();
        _work = work;
    }

    private void Raise(int position, Entry entry)
    {
        while (position > 0 && entry.EndsAt < _heap[(position - 1) >> 1].EndsAt)
        {
            _heap[position] = _heap[(position - 1) >> 1];
            position = (position - 1) >> 1;
        }

        _heap[position] = entry;
    }

    /// <summary>Removes the job that ends now, and returns it.</summary>
    public int TakeFinished()
    {
        Entry finished = _heap[0];
        Entry last = _heap[--Count];
        int position = 0;
        for (int child = 1; child < Count; child = 2 * position + 1)
        {
            if (child + 1 < Count && _heap[child + 1].EndsAt < _heap[child].EndsAt)
            {
                child++;
            }

            if (last.EndsAt <= _heap[child].EndsAt)
            {
                break;
            }

            _heap[position] = _heap[child];
            position = child;
        }

        _heap[position] = last;
        _work = finished.EndsAt;
        SetPace();
        return finished.Job;
    }

    private void SetPace()
    {
        if (HasPlaces)
        {
            int jobs = Math.Max(1, _present);
            double part = 1 / Math.Min(jobs, _places);
            _shortfall = 1 - part;
            _pace = part * Site.SpeedWith(_rates!, jobs);
            return;
        }

        double share = Count > _servers ? _servers / Count : 1;
        _shortfall = 1 - share;
        _pace = _rates is null || Count == 0 ? share : share * Site.SpeedWith(_rates, Count);
    }

    private readonly record struct Entry(double EndsAt, int Job);
}
