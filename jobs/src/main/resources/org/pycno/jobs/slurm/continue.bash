# shellcheck shell=bash disable=SC2154  # BatchScript writes the settings above this text
job_number=${1:-1}

# Rank 0 creates this file when the run stops with a checkpoint. An exit code could get lost among
# those of the other ranks.
export PYCNO_STOPPED_FILE=$folder/.stopped-$SLURM_JOB_ID
# This one asks the run to stop, in case the launcher passes no signals on, as Intel's may not.
export PYCNO_STOP_FILE=$folder/.stop-$SLURM_JOB_ID
rm -f "$PYCNO_STOPPED_FILE" "$PYCNO_STOP_FILE"

"${launch[@]}" "${run[@]}" &
ranks=$!

# USR1 is SLURM's warning of the time limit. TERM comes from scancel.
cancelled=false
trap 'touch "$PYCNO_STOP_FILE"; kill -USR1 "$ranks" 2>/dev/null' USR1
trap 'cancelled=true; touch "$PYCNO_STOP_FILE"; kill -USR1 "$ranks" 2>/dev/null' TERM
while kill -0 "$ranks" 2>/dev/null; do
  wait "$ranks"
done
wait "$ranks"
status=$?
rm -f "$PYCNO_STOP_FILE"

if rm "$PYCNO_STOPPED_FILE" 2>/dev/null; then
  status=75
fi
if ((status != 75)); then
  exit "$status"
fi

# scancel signals the ranks before this script, so ask as well.
if $cancelled || [[ $(squeue --noheader --states=all --format=%T --jobs="$SLURM_JOB_ID") == C* ]]; then
  echo "The job was cancelled. To continue the run, submit this script again."
  exit 75
fi
if ((job_number >= max_jobs)); then
  echo "The run is not finished after $max_jobs jobs. To continue it, submit this script again."
  exit 75
fi
echo "The run continues in job $((job_number + 1)) of at most $max_jobs."
for pause in 10 60 0; do
  sbatch --dependency="afterany:$SLURM_JOB_ID" "$0" $((job_number + 1)) && exit 0
  sleep "$pause"
done
exit 75
