package main

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"io"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/desgen/desgen/internal/cluster"
)

func submitCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "submit [flags] MODEL [simulator flags]",
		Short: "run an experiment on a Slurm cluster",
		Long: `Submit builds a model into a folder that the cluster's nodes share, and submits
a job array with one task for each shard, and a job that merges their results
into a report. Everything after MODEL goes to the simulator.

The same command again submits only what is neither finished nor in the queue.`,
		Example: "desgen submit -shards 50 -sbatch --time=30 checkout.hcl -reps 5000 -sweep cashiers=2..6\n" +
			"desgen submit -print checkout.hcl -reps 5000",
		DisableFlagParsing: true,
	}
	var request cluster.Request
	var flags flag.FlagSet
	flags.SetOutput(io.Discard)
	flags.StringVar(&request.Folder, "dir", "", "keep the experiment's files in `DIR` (default: the model's name and -slurm)")
	flags.Func("shards", "split the work into `N` tasks (default 10)", readPositive(&request.Shards))
	flags.Func("at-once", "run at most `N` tasks of the array together", readPositive(&request.AtOnce))
	flags.Func("sbatch", "pass `OPTION` to sbatch for both jobs; repeatable", appendTo(&request.Options))
	flags.Func("merge-sbatch", "pass `OPTION` to sbatch for the merge job; repeatable", appendTo(&request.MergeOptions))
	printOnly := flags.Bool("print", false, "show the sbatch commands and scripts, and change nothing")
	command.Flags().AddGoFlagSet(&flags)
	command.RunE = func(_ *cobra.Command, args []string) error {
		if err := flags.Parse(args); err != nil {
			return flagMistake(command, err)
		}
		if flags.NArg() == 0 {
			return errNoModel
		}
		request.Flags = flags.Args()[1:]
		return submitModel(command, flags.Arg(0), request, *printOnly)
	}
	return command
}

func submitModel(command *cobra.Command, modelPath string, request cluster.Request, printOnly bool) (err error) {
	if request.Source, err = programFiles(command.ErrOrStderr(), modelPath); err != nil {
		return err
	}
	request.Name = simulatorName(modelPath)
	request.Folder = cmp.Or(request.Folder, request.Name+"-slurm")
	submission, err := cluster.Survey(request, command.ErrOrStderr())
	if refusal, ok := errors.AsType[cluster.Refusal](err); ok {
		fmt.Fprintln(command.ErrOrStderr(), refusal.Message)
		return exitStatus(refusal.Status)
	}
	switch {
	case err != nil:
		return err
	case printOnly:
		return submission.Print(command.OutOrStdout())
	}
	return submission.Submit(command.OutOrStdout())
}

func readPositive(into *int) func(string) error {
	return func(text string) (err error) {
		if *into, err = strconv.Atoi(text); err != nil || *into < 1 {
			return errors.New("it takes a whole number from 1 up")
		}
		return nil
	}
}

func appendTo(list *[]string) func(string) error {
	return func(text string) error {
		*list = append(*list, text)
		return nil
	}
}
