<script setup lang="ts">
import { NInput, NRadioButton, NRadioGroup } from 'naive-ui';
import FieldRow from '../../components/FieldRow.vue';
import NumberInput from '../../forms/NumberInput.vue';
import { useSession } from '../../stores/session.ts';
import { useSweep } from './sweep-store.ts';

const TEXTS = { partition: 'Partition', account: 'Account', time: 'Time limit' } as const;
const NO_SLURM = 'For Slurm, start Shockline on the cluster with “shockline open --browser”.';

const sweep = useSweep();
const hasSlurm = useSession().info?.slurm;
</script>

<template>
  <FieldRow label="Run" :help="hasSlurm ? undefined : NO_SLURM">
    <NRadioGroup v-model:value="sweep.onSlurm">
      <NRadioButton :value="false">Here</NRadioButton>
      <NRadioButton :value="true" :disabled="!hasSlurm">Through Slurm</NRadioButton>
    </NRadioGroup>
  </FieldRow>
  <template v-if="sweep.onSlurm">
    <FieldRow v-for="(label, key) in TEXTS" :key="key" :label="label">
      <NInput
        v-model:value="sweep.slurm[key]"
        :placeholder="key === 'time' ? 'Such as 2:00:00' : 'The default'"
        :input-props="{ 'aria-label': label }"
      />
    </FieldRow>
    <FieldRow label="CPUs" help="The CPUs and the time limit are for each member.">
      <NumberInput
        class="grow"
        :value="sweep.slurm.cpus"
        :min="1"
        :max="1024"
        whole
        label="CPUs"
        @edit="sweep.slurm.cpus = $event"
      />
    </FieldRow>
  </template>
</template>
