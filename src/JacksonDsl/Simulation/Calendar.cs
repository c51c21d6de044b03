using System.Runtime.CompilerServices;

namespace JacksonDsl.Simulation;

/// <summary>The end of a service at a node or, with a negative place, the next arrival from a source.</summary>
internal readonly record struct Event(double Time, int Place, int Job);

/// <summary>
/// Pending events in a binary heap. Most events cause another, so taking one leaves a hole at the top, and the next to be added
/// sinks from there: one pass through the heap instead of two.
/// </summary>
internal struct Calendar()
{
    private Event[] _heap = new Event[16];
    private int _count;
    private bool _hasHole;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Event Take()
    {
        if (_hasHole)
        {
            Sink(_heap[--_count]);
        }

        _hasHole = true;
        return _heap[0];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Event item)
    {
        if (_hasHole)
        {
            _hasHole = false;
            Sink(item);
        }
        else
        {
            Rise(item);
        }
    }

    private readonly void Sink(Event item)
    {
        (Event[] heap, int count, int position) = (_heap, _count, 0);

        // Which child is earlier is a coin toss, so it is computed rather than branched on. The slot past the end is never earlier.
        heap[count] = new Event(double.PositiveInfinity, 0, 0);
        for (int child = 1; child < count; child = 2 * position + 1)
        {
            child += heap[child + 1].Time < heap[child].Time ? 1 : 0;
            if (item.Time <= heap[child].Time)
            {
                break;
            }

            heap[position] = heap[child];
            position = child;
        }

        heap[position] = item;
    }

    private void Rise(Event item)
    {
        if (_count + 1 == _heap.Length)
        {
            Array.Resize(ref _heap, 2 * _heap.Length);
        }

        (Event[] heap, int position) = (_heap, _count++);
        for (; position > 0 && item.Time < heap[(position - 1) >> 1].Time; position = (position - 1) >> 1)
        {
            heap[position] = heap[(position - 1) >> 1];
        }

        heap[position] = item;
    }
}
